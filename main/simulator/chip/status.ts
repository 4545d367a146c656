import { SW_OK, type Response } from '../../iso7816/apdu';

/** The status words of ISO/IEC 7816-4, 5.6, that the chip answers with. */
export const SW = {
  MORE_DATA: 0x6100,
  END_OF_FILE: 0x6282,
  DEACTIVATED: 0x6283,
  VERIFICATION_FAILED: 0x6300,
  TRIES_LEFT: 0x63c0,
  WRONG_LENGTH: 0x6700,
  LAST_OF_CHAIN_EXPECTED: 0x6883,
  SECURITY_NOT_SATISFIED: 0x6982,
  BLOCKED: 0x6983,
  NOT_USABLE: 0x6984,
  CONDITIONS_NOT_SATISFIED: 0x6985,
  NO_CURRENT_FILE: 0x6986,
  SM_OBJECTS_MISSING: 0x6987,
  SM_OBJECTS_INCORRECT: 0x6988,
  WRONG_DATA: 0x6a80,
  FILE_NOT_FOUND: 0x6a82,
  WRONG_PARAMETERS: 0x6a86,
  REFERENCE_NOT_FOUND: 0x6a88,
  OUTSIDE_FILE: 0x6b00,
  WRONG_LE: 0x6c00,
  UNKNOWN_INSTRUCTION: 0x6d00,
  UNKNOWN_CLASS: 0x6e00,
} as const;

export const NO_DATA: Uint8Array = new Uint8Array();

/** Ends a command with a status word and no data. */
export class Refusal extends Error {
  constructor(readonly sw: number) {
    super(`The chip refuses with ${sw.toString(16)}.`);
  }
}

export function refuse(sw: number): never {
  throw new Refusal(sw);
}

export function ok(data = NO_DATA): Response {
  return { data, sw: SW_OK };
}

export function status(sw: number): Response {
  return { data: NO_DATA, sw };
}
