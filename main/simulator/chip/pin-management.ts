import { toLatin1 } from '../../common/bytes';
import { PASSWORD_REFERENCE } from '../../crypto/password';
import type { Command, Response } from '../../iso7816/apdu';
import type { Card } from './card';
import { PIN_TRIES } from './pin';
import { permits } from './rights';
import { NO_DATA, ok, refuse, SW } from './status';

const P1 = { change: 0x02, unblock: 0x03 };

const managesPin = ({ session }: Card): boolean => permits(session.granted, 'AT', 'pin-management');

/** TR-03110-3, B.7.1: the PIN permits a change, the PUK an unblocking, and the right both. */
export function resetRetryCounter(card: Card, { p1, p2, data = NO_DATA }: Command): Response {
  const { pin, session } = card;
  if (p2 !== PASSWORD_REFERENCE.pin || pin.value === undefined) refuse(SW.REFERENCE_NOT_FOUND);
  if (p1 !== P1.change && p1 !== P1.unblock) refuse(SW.WRONG_PARAMETERS);
  const byPassword = session.password === (p1 === P1.change ? 'pin' : 'puk') && !session.terminal;
  if (!byPassword && !managesPin(card)) refuse(SW.SECURITY_NOT_SATISFIED);

  if (p1 === P1.change) {
    const chosen = toLatin1(data);
    pin.value = /^\d{6}$/.test(chosen) ? chosen : refuse(SW.WRONG_DATA);
  } else if (data.length > 0) {
    refuse(SW.WRONG_LENGTH);
  }
  pin.tries = PIN_TRIES;
  return ok();
}

/** B.7.2. */
export function setPinActive(card: Card, active: boolean): Response {
  if (!managesPin(card)) refuse(SW.SECURITY_NOT_SATISFIED);
  card.pin.active = active;
  return ok();
}
