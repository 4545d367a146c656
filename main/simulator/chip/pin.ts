import { SW_OK } from '../../iso7816/apdu';
import type { ChipProfile } from './profile';
import { refuse, SW } from './status';

export const PIN_TRIES = 3;

/** The PIN and its retry counter (TR-03110-2, 2.2.3). */
export class Pin {
  value: string | undefined;
  tries: number;
  active: boolean;

  constructor({ passwords, eid }: ChipProfile) {
    this.value = passwords.pin;
    this.tries = eid?.pinTries ?? PIN_TRIES;
    this.active = eid?.pinActive ?? true;
  }

  /** The state, as MSE:Set AT reports it. */
  statusWord(): number {
    if (!this.active) return SW.DEACTIVATED;
    return this.tries === PIN_TRIES ? SW_OK : SW.TRIES_LEFT + this.tries;
  }

  /** The last try is kept for a session that the CAN opened, so that a stranger cannot use it up. */
  requireUsable(resumed: boolean): void {
    if (!this.active) refuse(SW.NOT_USABLE);
    if (this.tries === 0) refuse(SW.BLOCKED);
    if (this.tries === 1 && !resumed) refuse(SW.CONDITIONS_NOT_SATISFIED);
  }

  recordAttempt(correct: boolean): void {
    this.tries = correct ? PIN_TRIES : this.tries - 1;
  }
}
