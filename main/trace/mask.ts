import type { Exchange } from '../../shared/trace';

/**
 * VERIFY, CHANGE REFERENCE DATA, DISABLE and ENABLE VERIFICATION REQUIREMENT and RESET RETRY
 * COUNTER, odd forms included; and the commands that hand a PIN to a reader (PC/SC part 10).
 */
const CARRIES_PIN = /^(?:..(?:20|21|24|25|26|28|2C|2D)|FF9A04|FFC2)/;

/** The eID's age, validity and place checks borrow VERIFY, and send only an identifier. */
const VERIFIES_AUXILIARY_DATA = /^8[0C]208000/;

/** A protected command whose only data object is its MAC, such as the one that unblocks a PIN. */
const HAS_NO_DATA = /^.C.{6}0A8E08.{16}(?:00)?$/;

export const HEADER_DIGITS = 8;

export function carriesPin(command: string): boolean {
  return (
    command.length > HEADER_DIGITS + 2 &&
    CARRIES_PIN.test(command) &&
    !VERIFIES_AUXILIARY_DATA.test(command) &&
    !HAS_NO_DATA.test(command)
  );
}

/**
 * Cuts a command that carries a PIN or PUK down to its header. The protected form goes too,
 * MAC and all: whoever learns the session keys could decrypt it or test guesses against it.
 */
export function maskPin(exchange: Exchange): Exchange {
  const { command, plain } = exchange;
  if (!carriesPin(command) && !(plain && carriesPin(plain.command))) return exchange;
  return {
    ...exchange,
    command: command.slice(0, HEADER_DIGITS),
    ...(plain && { plain: { ...plain, command: plain.command.slice(0, HEADER_DIGITS) } }),
    masked: true,
  };
}
