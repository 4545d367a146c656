import { expect, test } from 'vitest';
import { codeOf, SCARD } from '../../main/reader/pcsc-codes';
import { troubleOf } from '../../main/reader/problems';

test.each([
  ['SCardTransmit error: Card was reset.(0x80100068)', SCARD.W_RESET_CARD],
  ['SCardTransmit error: Die Smartcard wurde zur�ckgesetzt.\r\n(0x80100068)', SCARD.W_RESET_CARD],
  ['SCardConnect error: (0x1) ���(0xffffffff8010000c)', SCARD.E_NO_SMARTCARD],
  ['Card Reader not connected', SCARD.F_INTERNAL_ERROR],
])('receive-buffer: the code is taken from %j', (message, code) => {
  expect(codeOf(new Error(message))).toBe(code);
});

test('win-no-service: on Windows, no service means no reader', () => {
  expect(troubleOf(SCARD.E_NO_SERVICE, process.env, 'win32')).toBe('no-reader');
  expect(troubleOf(SCARD.E_NO_SERVICE, process.env, 'linux')).toBe('no-service');
});
