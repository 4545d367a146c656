import { SW_OK } from './apdu';

/** The status words of ISO/IEC 7816-4, 5.6, on which the terminal acts. */
export const SW = {
  END_OF_FILE: 0x6282,
  WRONG_LENGTH: 0x6700,
  SECURITY_STATUS: 0x6982,
  NO_CURRENT_FILE: 0x6986,
  SM_OBJECTS_MISSING: 0x6987,
  SM_OBJECTS_INCORRECT: 0x6988,
  FILE_NOT_FOUND: 0x6a82,
  REFERENCE_NOT_FOUND: 0x6a88,
  WRONG_OFFSET: 0x6b00,
} as const;

/** The count in a status word such as 61xx, where 00 stands for 256. */
function count(sw: number, sw1: number): number | undefined {
  return sw >> 8 === sw1 ? sw & 0xff || 256 : undefined;
}

/** 61xx: this many bytes wait for GET RESPONSE. */
export const bytesWaiting = (sw: number): number | undefined => count(sw, 0x61);

/** 6Cxx: the Le with which the chip would take the command. */
export const correctLe = (sw: number): number | undefined => count(sw, 0x6c);

/** Anything but normal processing. */
export function isError(sw: number): boolean {
  return sw !== SW_OK && bytesWaiting(sw) === undefined;
}

/** The chip says outright that the file is not there, or not for this terminal. */
export function deniesFile(sw: number): boolean {
  return sw === SW.FILE_NOT_FOUND || sw === SW.SECURITY_STATUS;
}

/** The chip has no session that matches the command, whatever the command was. */
export function lacksSession(sw: number): boolean {
  return sw === SW.SM_OBJECTS_MISSING || sw === SW.SM_OBJECTS_INCORRECT;
}
