import { describe, expect, it } from 'vitest';
import { fromBase64, fromBigInt, fromHex, toBigInt, toHex } from '../../main/common/bytes';

describe('bytes', () => {
  it('reads hex in either case and with white space', () => {
    expect(toHex(fromHex('00 a4\r\n0C'))).toBe('00A40C');
  });

  it.each(['0', '0G', '0x00'])('refuses %s as hex instead of cutting it short', (text) => {
    expect(() => fromHex(text)).toThrow(/hexadecimal/);
  });

  it('refuses stray characters in base64 instead of skipping them', () => {
    expect(toHex(fromBase64('AKQC\nDA=='))).toBe('00A4020C');
    expect(() => fromBase64('AK*QC')).toThrow(/base64/);
  });

  it('keeps leading zeros at a given length and never truncates', () => {
    expect(toHex(fromBigInt(0x1ffn, 4))).toBe('000001FF');
    expect(toHex(fromBigInt(0))).toBe('00');
    expect(toBigInt(fromHex('000001FF'))).toBe(0x1ffn);
    expect(() => fromBigInt(256, 1)).toThrow(RangeError);
  });
});
