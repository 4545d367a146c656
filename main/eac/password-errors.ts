import { VidimusError } from '../common/errors';
import type { PasswordKind } from '../crypto/password';

const REMEDIES: Record<PasswordKind, string> = {
  mrz: 'Check the document number, the date of birth and the date of expiry against the document.',
  can: 'Check the card access number printed on the document.',
  pin: 'Check the PIN before trying again: each wrong one uses up a try.',
  puk: 'Check the PUK in the letter that came with the card.',
};

/** The counter in a status word 63CX. */
export function triesLeft(statusWord: number): number | undefined {
  return (statusWord & 0xfff0) === 0x63c0 ? statusWord & 0x0f : undefined;
}

export function wrongPassword(kind: PasswordKind, statusWord: number): VidimusError {
  const tries = triesLeft(statusWord);
  const counter = tries === undefined ? '' : ` Tries left: ${tries}.`;
  return new VidimusError(
    'wrong-password',
    `The chip refused the ${kind.toUpperCase()}.${counter}`,
    REMEDIES[kind],
    { statusWord },
  );
}

const UNUSABLE = {
  suspended: 'One try is left. Enter the CAN to resume it.',
  blocked: 'Unblock it with the PUK.',
  deactivated: 'Only the issuing authority can activate it.',
};

/** The codes are `pin-suspended`, `pin-blocked` and `pin-deactivated`, and the same for the PUK. */
export function unusablePassword(
  kind: PasswordKind,
  state: keyof typeof UNUSABLE,
  statusWord: number,
): VidimusError {
  return new VidimusError(
    `${kind}-${state}`,
    `The ${kind.toUpperCase()} is ${state}.`,
    kind === 'pin' || state === 'suspended' ? UNUSABLE[state] : 'Ask the issuing authority.',
    { statusWord },
  );
}
