import type { ApduPair, Exchange } from '../../shared/trace';
import { fromHex } from '../common/bytes';
import { type Command, decodeCommand } from '../iso7816/apdu';
import { readTlvs, type Tlv } from '../iso7816/tlv';
import { orUndefined } from '../lds/attempt';

/** Whether the class byte of a command, in hex, announces secure messaging. */
export function isProtected(command: string): boolean {
  return /^[0189][C-F]/.test(command);
}

/** The exchange as the application saw it. Undefined while secure messaging hides it. */
export function plainOf(exchange: Exchange): ApduPair | undefined {
  const { command, response, plain } = exchange;
  return plain ?? (isProtected(command) ? undefined : { command, response });
}

/** Four hex digits, or none if no answer came. A chip may put only 9000 outside the protection. */
export function statusOf({ response, plain }: Exchange): string {
  if (plain?.response) return plain.response.slice(-4);
  return /9902(.{4})8E08.{16}9000$/.exec(response.slice(-32))?.[1] ?? response.slice(-4);
}

/** Undefined if the hex is not a command APDU. */
export function commandIn(hex: string): (Command & { extended: boolean }) | undefined {
  return hex.length < 8 ? undefined : orUndefined(() => decodeCommand(fromHex(hex)));
}

/** The data objects that fill the bytes, or none if something else does. */
export function objectsIn(bytes: Uint8Array | undefined): Tlv[] {
  return (bytes && orUndefined(() => readTlvs(bytes))) ?? [];
}
