/**
 * Bytes in, bytes out. A PC/SC reader, the simulator and a replay implement it, and the protocols
 * know nothing else about the world.
 *
 * Methods throw a `VidimusError` with one of these codes:
 * - `card-removed`: the card left the field, or answered with less than a status word
 * - `card-reset`: someone else reset the card, so secure messaging is gone
 * - `transmit-failed`: the reader would not carry this APDU, though the card may still be there
 * - `chip-silent`: no answer within the limit
 * - `reader-lost`: the reader, the service or the reader host went away
 */
export interface CardLink {
  /** The response ends with the status word. */
  transmit(command: Uint8Array): Promise<Uint8Array>;
  /** Returns the chip to the master file, without secure messaging. */
  reset(): Promise<void>;
  /** Releases the card. Never throws. */
  close(): Promise<void>;
}
