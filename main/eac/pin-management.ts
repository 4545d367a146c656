import type { PinState } from '../../shared/id-card';
import { fromLatin1 } from '../common/bytes';
import { VidimusError } from '../common/errors';
import { PASSWORD_REFERENCE } from '../crypto/password';
import { INS, type Channel } from '../iso7816/apdu';
import { accepted } from './commands';
import type { PaceOffer } from './pace-offers';
import { passwordState, selectPace } from './pace-setup';

/** Costs no try. Throws `chip-refused` if the card has no PIN. */
export async function readPinState(channel: Channel, offer: PaceOffer): Promise<PinState> {
  return passwordState((await selectPace(channel, { offer }, 'pin')).statusWord);
}

/** Throws `invalid-pin`. Call it before PACE, so that no try is spent in vain. */
export function checkNewPin(pin: string): void {
  if (/^\d{6}$/.test(pin)) return;
  throw new VidimusError('invalid-pin', 'The new PIN is not six digits.', 'Choose six digits.');
}

/** After PACE with the PIN (TR-03110-3, B.7.1). Throws `invalid-pin` or `chip-refused`. */
export async function changePin(channel: Channel, pin: string): Promise<void> {
  checkNewPin(pin);
  const command = { ...resetRetryCounter(0x02), data: fromLatin1(pin) };
  accepted(await channel.send(command), 'the new PIN');
}

/** After PACE with the PUK. The old PIN then has all its tries again. Throws `chip-refused`. */
export async function unblockPin(channel: Channel): Promise<void> {
  accepted(await channel.send(resetRetryCounter(0x03)), 'to unblock the PIN');
}

function resetRetryCounter(p1: number) {
  return { cla: 0, ins: INS.RESET_RETRY_COUNTER, p1, p2: PASSWORD_REFERENCE.pin };
}
