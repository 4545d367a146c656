import { concat, fromBigInt } from '../common/bytes';
import { malformed, VidimusError } from '../common/errors';

export interface Command {
  cla: number;
  ins: number;
  p1: number;
  p2: number;
  data?: Uint8Array;
  /** Ne, the most bytes expected back: 1 to 65536. Absent when none are. */
  le?: number;
}

export interface Response {
  data: Uint8Array;
  sw: number;
}

/** What a protocol talks to: the chip in the clear, or through secure messaging. */
export interface Channel {
  /** Resolves whatever the status word. Throws if the link or secure messaging fails. */
  send(command: Command): Promise<Response>;
}

export const INS = {
  VERIFY: 0x20,
  MANAGE_SECURITY_ENVIRONMENT: 0x22,
  PERFORM_SECURITY_OPERATION: 0x2a,
  RESET_RETRY_COUNTER: 0x2c,
  EXTERNAL_AUTHENTICATE: 0x82,
  GET_CHALLENGE: 0x84,
  GENERAL_AUTHENTICATE: 0x86,
  INTERNAL_AUTHENTICATE: 0x88,
  SELECT: 0xa4,
  READ_BINARY: 0xb0,
  READ_BINARY_ODD: 0xb1,
  GET_RESPONSE: 0xc0,
} as const;

export const CLA_CHAINING = 0x10;
export const CLA_SECURE_MESSAGING = 0x0c;
export const SW_OK = 0x9000;
export const MAX_SHORT_LC = 255;
export const MAX_SHORT_LE = 256;
export const MAX_EXTENDED_LE = 65536;

export function needsExtendedLength({ data, le }: Command): boolean {
  return (data?.length ?? 0) > MAX_SHORT_LC || (le ?? 0) > MAX_SHORT_LE;
}

/** ISO/IEC 7816-4, 5.2. Uses extended length only where short length will not do. */
export function encodeCommand(command: Command): Uint8Array {
  const { cla, ins, p1, p2, data, le } = command;
  const width = needsExtendedLength(command) ? 2 : 1;
  const parts: Uint8Array[] = [Uint8Array.of(cla, ins, p1, p2)];
  if (width === 2) parts.push(Uint8Array.of(0));
  if (data?.length) parts.push(fromBigInt(data.length, width), data);
  if (le !== undefined) parts.push(fromBigInt(le % 256 ** width, width));
  return concat(...parts);
}

/** Throws `malformed` if the length fields do not account for the bytes. */
export function decodeCommand(bytes: Uint8Array): Command & { extended: boolean } {
  const [cla = 0, ins = 0, p1 = 0, p2, first] = bytes;
  if (p2 === undefined) throw malformed('A command APDU is shorter than its header.');
  const extended = first === 0 && bytes.length > 5;
  const header = { cla, ins, p1, p2, extended };
  const width = extended ? 2 : 1;
  const body = bytes.subarray(extended ? 5 : 4);
  const lengthAt = (at: number): number =>
    body.subarray(at, at + width).reduce((sum, byte) => sum * 256 + byte, 0);
  const leAt = (at: number): number => lengthAt(at) || 256 ** width;

  if (body.length === 0) return header;
  if (body.length === width) return { ...header, le: leAt(0) };
  const end = width + lengthAt(0);
  const data = body.subarray(width, end);
  if (data.length > 0 && body.length === end) return { ...header, data };
  if (data.length > 0 && body.length === end + width) return { ...header, data, le: leAt(end) };
  throw malformed('The length fields of a command APDU do not match its size.');
}

export function encodeResponse({ data, sw }: Response): Uint8Array {
  return concat(data, fromBigInt(sw, 2));
}

/** Throws `card-removed` for less than a status word, which is how readers report a lost card. */
export function decodeResponse(bytes: Uint8Array): Response {
  const [sw1, sw2] = bytes.subarray(-2);
  if (sw1 === undefined || sw2 === undefined) throw cardRemoved();
  return { data: bytes.subarray(0, -2), sw: sw1 * 256 + sw2 };
}

export function cardRemoved(): VidimusError {
  return new VidimusError(
    'card-removed',
    'The document left the reader before the read was complete.',
    'Lay it down again and keep it still.',
  );
}
