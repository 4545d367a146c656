import { concat, fromBigInt, toBigInt } from '../common/bytes';
import { malformed } from '../common/errors';
import { encodeTlv } from './tlv';

/** The universal tags of X.690. */
export const DER = {
  BOOLEAN: 0x01,
  INTEGER: 0x02,
  BIT_STRING: 0x03,
  OCTET_STRING: 0x04,
  NULL: 0x05,
  OID: 0x06,
  UTF8_STRING: 0x0c,
  PRINTABLE_STRING: 0x13,
  UTC_TIME: 0x17,
  GENERALIZED_TIME: 0x18,
  SEQUENCE: 0x30,
  SET: 0x31,
} as const;

const MAX_OID_BYTES = 128;

/** The dotted form of an object identifier's content bytes. Throws `malformed`. */
export function decodeOid(content: Uint8Array): string {
  if ((content.at(-1) ?? 0x80) >= 0x80 || content.length > MAX_OID_BYTES) {
    throw malformed('An object identifier is empty, cut off or too long.');
  }
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of content) {
    arc = (arc << 7n) | BigInt(byte & 0x7f);
    if (byte >= 0x80) continue;
    if (arcs.length > 0) arcs.push(arc);
    else if (arc < 80n) arcs.push(arc / 40n, arc % 40n);
    else arcs.push(2n, arc - 80n);
    arc = 0n;
  }
  return arcs.join('.');
}

/** The content bytes of an object identifier, without tag and length. */
export function encodeOid(dotted: string): Uint8Array {
  const [first = 0n, second = 0n, ...rest] = dotted.split('.').map(BigInt);
  return Uint8Array.from(
    [first * 40n + second, ...rest].flatMap((arc) => {
      const digits = [Number(arc & 0x7fn)];
      for (let left = arc >> 7n; left > 0n; left >>= 7n)
        digits.unshift(Number(left & 0x7fn) | 0x80);
      return digits;
    }),
  );
}

/** A version, identifier or count. Throws `malformed` if it is empty or needs over four bytes. */
export function decodeSmallInteger(content: Uint8Array): number {
  if (content.length === 0 || content.length > 4) {
    throw malformed('An integer is empty or too large for its purpose.');
  }
  return Number(toBigInt(content));
}

export function derOid(dotted: string): Uint8Array {
  return encodeTlv(DER.OID, encodeOid(dotted));
}

/** A whole INTEGER for a value that is not negative. */
export function derInteger(value: bigint | number): Uint8Array {
  const bytes = fromBigInt(value);
  return encodeTlv(DER.INTEGER, (bytes[0] ?? 0) < 0x80 ? bytes : concat(Uint8Array.of(0), bytes));
}

export function derSequence(...members: Uint8Array[]): Uint8Array {
  return encodeTlv(DER.SEQUENCE, ...members);
}
