import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { CIPHERS } from '../../main/crypto/cipher-suite';
import {
  decodeCommand,
  decodeResponse,
  encodeCommand,
  encodeResponse,
} from '../../main/iso7816/apdu';
import { SecureMessaging } from '../../main/iso7816/secure-messaging';
import { describeWithReference, referenceJson } from '../support/reference';

/** Doc 9303-11, appendix D.4. */
const exampleD = () =>
  new SecureMessaging({
    cipher: CIPHERS['3DES'],
    enc: fromHex('979EC13B1CBFE9DCD01AB0FED307EAE5'),
    mac: fromHex('F1CB1F1FB5ADF208806B89DC579DC1F8'),
    ssc: 0x887022120c06c226n,
  });
const SELECT_COM = '00A4020C02011E';
const SELECTED = '990290008E08FA855A5D4C50A8ED9000';

const protect = (session, hex) =>
  toHex(encodeCommand(session.protect(decodeCommand(fromHex(hex)))));
const unprotect = (session, hex) =>
  toHex(encodeResponse(session.unprotect(decodeResponse(fromHex(hex)))));

function answerToSelect(hex) {
  const session = exampleD();
  protect(session, SELECT_COM);
  return () => unprotect(session, hex);
}

describe('secure messaging', () => {
  it('reproduces the first two exchanges of example D', () => {
    const session = exampleD();
    expect(protect(session, SELECT_COM)).toBe(
      '0CA4020C158709016375432908C044F68E08BF8B92D635FF24F800',
    );
    expect(unprotect(session, SELECTED)).toBe('9000');
    expect(protect(session, '00B0000004')).toBe('0CB000000D9701048E08ED6705417E96BA5500');
    expect(unprotect(session, '8709019FF0EC34F9922651990290008E08AD55CC17140B2DED9000')).toBe(
      '60145F019000',
    );
  });

  it.each([
    ['a bare 9000', '9000', 'unprotected-answer'],
    ['a bare 61xx', '6110', 'unprotected-answer'],
    ['plain data', '60145F019000', 'unprotected-answer'],
    ['a status without a MAC', '990290009000', 'unprotected-answer'],
    ['bytes after the MAC', '990290008E08FA855A5D4C50A8ED01009000', 'unprotected-answer'],
    ['a wrong MAC', '990290008E08FA855A5D4C50A8EE9000', 'bad-mac'],
    ['a shortened MAC', '990290008E04FA855A5D9000', 'bad-mac'],
    ['an empty MAC', '990290008E009000', 'bad-mac'],
    ['a bare error', '6988', 'session-ended'],
  ])('refuses %s', (_name, answer, code) => {
    expect(answerToSelect(answer)).toThrow(expect.objectContaining({ code }));
  });

  it('goes by the protected status word, not the outer one', () => {
    expect(answerToSelect('990290008E08FA855A5D4C50A8ED6A82')()).toBe('9000');
  });

  it('refuses an answer a second time', () => {
    const session = exampleD();
    protect(session, SELECT_COM);
    unprotect(session, SELECTED);
    protect(session, SELECT_COM);
    expect(() => unprotect(session, SELECTED)).toThrow(/MAC/);
  });

  it('fits 231 bytes into a short 3DES answer and 223 into an AES one', () => {
    const aes = { cipher: CIPHERS['AES-128'], enc: new Uint8Array(16), ssc: 0n };
    expect(exampleD().capacity(256)).toBe(231);
    expect(new SecureMessaging({ ...aes, mac: aes.enc }).capacity(256)).toBe(223);
  });
});

describeWithReference('secure messaging in the BSI worked examples', () => {
  it.each(['bsi-eac2-ecdh', 'bsi-eac2-dh'])('%s', (name) => {
    const { pace, secureMessaging } = referenceJson(`vectors/${name}.json`);
    const session = new SecureMessaging({
      cipher: CIPHERS['AES-128'],
      enc: fromHex(pace.keyAgreement.sessionKeyEnc),
      mac: fromHex(pace.keyAgreement.sessionKeyMac),
      ssc: 0n,
    });
    expect(secureMessaging.exchanges.length).toBeGreaterThan(0);
    for (const exchange of secureMessaging.exchanges) {
      expect(protect(session, exchange.plainCommand)).toBe(exchange.protectedCommand);
      expect(unprotect(session, exchange.protectedResponse)).toBe(exchange.plainResponse);
    }
  });
});
