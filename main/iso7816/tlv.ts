import { LIMITS } from '../../shared/limits';
import { concat, fromBigInt } from '../common/bytes';
import { malformed, overLimit } from '../common/errors';

/** A BER-TLV data object (ISO/IEC 7816-4, X.690). Its bytes are views of the input, not copies. */
export interface Tlv {
  /** The tag's bytes as one number, such as `0x7f49`. */
  tag: number;
  constructed: boolean;
  value: Uint8Array;
  /** Tag, length and value exactly as they were read. */
  raw: Uint8Array;
}

export interface TlvHeader {
  tag: number;
  constructed: boolean;
  headerLength: number;
  /** Undefined for the indefinite form. */
  valueLength: number | undefined;
}

/** Needs only the header's bytes. Throws `malformed`. */
export function readHeader(bytes: Uint8Array, offset = 0): TlvHeader {
  let position = offset;
  const next = (): number => {
    const byte = bytes[position++];
    if (byte === undefined) throw malformed('A data object ends inside its tag or length.');
    return byte;
  };

  let tag = next();
  const constructed = (tag & 0x20) !== 0;
  for (let more = (tag & 0x1f) === 0x1f; more; more = tag % 256 >= 0x80) {
    if (position - offset === 4) throw malformed('A tag is longer than four bytes.');
    tag = tag * 256 + next();
  }

  const first = next();
  let valueLength: number | undefined = first;
  if (first === 0x80) {
    if (!constructed) throw malformed('A primitive data object has no definite length.');
    valueLength = undefined;
  } else if (first > 0x80) {
    if (first > 0x84) throw malformed('A length is longer than four bytes.');
    valueLength = 0;
    for (let left = first - 0x80; left > 0; left--) valueLength = valueLength * 256 + next();
  }
  return { tag, constructed, headerLength: position - offset, valueLength };
}

/** The data object at `offset`; what follows it is ignored. Throws `malformed` or `over-limit`. */
export function readTlv(bytes: Uint8Array, offset = 0): Tlv {
  const { tag, constructed, headerLength, valueLength } = readHeader(bytes, offset);
  const start = offset + headerLength;
  const end = valueLength === undefined ? endOfContents(bytes, start) : start + valueLength;
  if (end > bytes.length) {
    throw malformed(
      `Data object ${formatTag(tag)} claims ${end - start} bytes, but ${bytes.length - start} follow.`,
    );
  }
  const raw = bytes.subarray(offset, valueLength === undefined ? end + 2 : end);
  return { tag, constructed, value: bytes.subarray(start, end), raw };
}

function endOfContents(bytes: Uint8Array, start: number): number {
  let position = start;
  for (let depth = 1; ;) {
    if (bytes[position] === 0 && bytes[position + 1] === 0) {
      if (--depth === 0) return position;
      position += 2;
      continue;
    }
    const { headerLength, valueLength } = readHeader(bytes, position);
    if (valueLength === undefined) checkDepth(++depth);
    position += headerLength + (valueLength ?? 0);
  }
}

/** For code that descends as far as the data leads. Throws `over-limit`. */
export function checkDepth(depth: number): void {
  if (depth > LIMITS.tlvDepth) {
    throw overLimit('The nesting of data objects', `${LIMITS.tlvDepth} levels`);
  }
}

/** A file of 4 MB could otherwise make two million objects. */
const MAX_SIBLINGS = 10_000;

/** The data objects that fill `bytes`, one level deep. Throws `malformed` or `over-limit`. */
export function readTlvs(bytes: Uint8Array): Tlv[] {
  const objects: Tlv[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const object = readTlv(bytes, offset);
    if (objects.push(object) > MAX_SIBLINGS)
      throw overLimit('The number of data objects', '10,000');
    offset += object.raw.length;
  }
  return objects;
}

export function findTag(objects: readonly Tlv[], tag: number): Tlv | undefined {
  return objects.find((object) => object.tag === tag);
}

/** Throws `malformed`, naming `owner` as the structure that lacks the object. */
export function requireTag(objects: readonly Tlv[], tag: number, owner: string): Tlv {
  const object = findTag(objects, tag);
  if (!object) throw malformed(`${owner} lacks data object ${formatTag(tag)}.`);
  return object;
}

/** The content of the data object that opens `bytes`. Throws `malformed` unless it has `tag`. */
export function unwrap(bytes: Uint8Array, tag: number, owner: string): Uint8Array {
  return requireTag([readTlv(bytes)], tag, owner).value;
}

/** A data object with the shortest length encoding, whose value is `parts` joined. */
export function encodeTlv(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const value = concat(...parts);
  const length = fromBigInt(value.length);
  const longForm = value.length < 0x80 ? [] : [0x80 + length.length];
  return concat(fromBigInt(tag), Uint8Array.from(longForm), length, value);
}

export function formatTag(tag: number): string {
  return tag.toString(16).toUpperCase().padStart(2, '0');
}
