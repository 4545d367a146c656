import { timingSafeEqual } from 'node:crypto';
import { malformed } from './errors';

function view(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function toHex(bytes: Uint8Array): string {
  return view(bytes).toString('hex').toUpperCase();
}

/** Takes either case and ignores white space. Throws `malformed` on anything else. */
export function fromHex(text: string): Uint8Array {
  const digits = text.replace(/\s+/g, '');
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) {
    throw malformed('The text is not a whole number of hexadecimal bytes.');
  }
  return new Uint8Array(Buffer.from(digits, 'hex'));
}

export function toBase64(bytes: Uint8Array): string {
  return view(bytes).toString('base64');
}

/** Ignores white space. Throws `malformed` on other characters outside the alphabet. */
export function fromBase64(text: string): Uint8Array {
  const digits = text.replace(/\s+/g, '');
  if (/[^A-Za-z0-9+/]/.test(digits.replace(/={1,2}$/, ''))) {
    throw malformed('The text is not base64.');
  }
  return new Uint8Array(Buffer.from(digits, 'base64'));
}

export function toLatin1(bytes: Uint8Array): string {
  return view(bytes).toString('latin1');
}

export function fromLatin1(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, 'latin1'));
}

export function concat(...parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Takes the same time wherever the two differ, so it serves for MACs too. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Big-endian and unsigned. */
export function toBigInt(bytes: Uint8Array): bigint {
  return bytes.length === 0 ? 0n : BigInt(`0x${view(bytes).toString('hex')}`);
}

/** Big-endian and unsigned: `length` bytes if given, otherwise as few as possible (at least one). */
export function fromBigInt(value: bigint | number, length?: number): Uint8Array {
  const digits = value.toString(16);
  const size = length ?? Math.ceil(digits.length / 2);
  if (value < 0 || digits.length > size * 2) {
    throw new RangeError(`The number does not fit ${size} bytes.`);
  }
  return fromHex(digits.padStart(size * 2, '0'));
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}
