/** The PC/SC return codes that call for different handling, without their `SCARD_` prefix. */
export const SCARD = {
  F_INTERNAL_ERROR: 0x80100001,
  E_INVALID_HANDLE: 0x80100003,
  E_UNKNOWN_READER: 0x80100009,
  E_SHARING_VIOLATION: 0x8010000b,
  E_NO_SMARTCARD: 0x8010000c,
  F_COMM_ERROR: 0x80100013,
  E_READER_UNAVAILABLE: 0x80100017,
  E_NO_SERVICE: 0x8010001d,
  E_SERVICE_STOPPED: 0x8010001e,
  E_NO_ACCESS: 0x80100027,
  E_NO_READERS_AVAILABLE: 0x8010002e,
  W_UNRESPONSIVE_CARD: 0x80100066,
  W_UNPOWERED_CARD: 0x80100067,
  W_RESET_CARD: 0x80100068,
  W_REMOVED_CARD: 0x80100069,
  W_SECURITY_VIOLATION: 0x8010006a,
} as const;

/** The addon ends each message with the code. The words before it are localised on Windows. */
export function codeOf(error: unknown): number {
  const digits = /\(0x[0-9a-f]*([0-9a-f]{8})\)\s*$/i.exec(String(error))?.[1];
  return digits === undefined ? SCARD.F_INTERNAL_ERROR : parseInt(digits, 16);
}
