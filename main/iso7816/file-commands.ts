import { fromBigInt } from '../common/bytes';
import { type Command, INS, type Response, SW_OK } from './apdu';
import { SW } from './status';
import { encodeTlv, readHeader, readTlv, unwrap } from './tlv';

export interface FileAddress {
  name: string;
  fileId: number;
  shortFileId?: number | undefined;
  /** The tag of the one data object that the file holds. Without one it is read to its end. */
  tag?: number | undefined;
  /** The size of a file that has no tag, where the standard fixes it. */
  size?: number;
}

/** READ BINARY with an even INS reaches offsets below this. */
export const EVEN_INS_LIMIT = 0x8000;

const DO_OFFSET = 0x54;
const DO_DISCRETIONARY = 0x53;

/** It has no Le, which some chips refuse. */
export function select({ fileId }: FileAddress): Command {
  return { cla: 0, ins: INS.SELECT, p1: 0x02, p2: 0x0c, data: fromBigInt(fileId, 2) };
}

export function readBinary(offset: number, le: number, shortFileId?: number): Command {
  const p1 = shortFileId === undefined ? offset >> 8 : 0x80 | shortFileId;
  return { cla: 0, ins: INS.READ_BINARY, p1, p2: offset & 0xff, le };
}

/** Doc 9303-10, 3.6.3.2. Le counts the header of the data object in which the bytes come. */
export function readBinaryOdd(offset: number, wanted: number, maxLe: number): Command {
  const le = Math.min(wanted + (wanted < 0x80 ? 2 : wanted < 0x100 ? 3 : 4), maxLe);
  const data = encodeTlv(DO_OFFSET, fromBigInt(offset));
  return { cla: 0, ins: INS.READ_BINARY_ODD, p1: 0, p2: 0, data, le };
}

/** Throws `malformed`. */
export function unwrapOdd(response: Response): Response {
  if (!hasData(response)) return response;
  return {
    ...response,
    data: unwrap(response.data, DO_DISCRETIONARY, 'The answer to READ BINARY'),
  };
}

export function hasData({ data, sw }: Response): boolean {
  return data.length > 0 && (sw === SW_OK || sw === SW.END_OF_FILE);
}

/** Of an answer without data. */
export function meansEndOfFile(sw: number): boolean {
  return sw === SW_OK || sw === SW.END_OF_FILE || sw === SW.WRONG_OFFSET;
}

/** Undefined if the first bytes do not tell. */
export function declaredSize(file: FileAddress, first: Uint8Array): number | undefined {
  if (file.tag === undefined) return file.size;
  try {
    const { tag, headerLength, valueLength } = readHeader(first);
    return tag === file.tag && valueLength !== undefined ? headerLength + valueLength : undefined;
  } catch {
    return undefined;
  }
}

/** A file may be larger than the data object in it. */
export function withoutSlack(file: FileAddress, bytes: Uint8Array): Uint8Array {
  if (file.tag === undefined || bytes[0] !== file.tag) return bytes.subarray(0, file.size);
  try {
    return readTlv(bytes).raw;
  } catch {
    return bytes;
  }
}
