import type { PinState } from '../../../shared/id-card';
import type { Password } from '../../../shared/inspection';
import { hasCode, VidimusError } from '../../common/errors';
import type { PaceOffer } from '../../eac/pace-offers';
import { changePin, checkNewPin, readPinState, unblockPin } from '../../eac/pin-management';
import type { CardLink } from '../../iso7816/card-link';
import { SW } from '../../iso7816/status';
import type { SecurityInfo } from '../../lds/security-infos';
import { chooseOffers, type Opened, openWithPace } from './access';
import { readCardAccess } from './master-file';
import { Session, type SessionOptions } from './session';

export type PinAction =
  | { type: 'status' }
  /** The PIN is entered and nothing else is done, which fills its counter again. */
  | { type: 'resume'; pin: string }
  | { type: 'change'; pin: string; newPin: string }
  | { type: 'unblock'; puk: string };

/**
 * Does one thing with an ID card's PIN (TR-03110-2, 2.5) and gives the state that it leaves. A
 * suspended PIN needs `can` and `useLastTry` in the options. No password is ever tried twice.
 */
export async function managePin(
  link: CardLink,
  action: PinAction,
  options: SessionOptions = {},
): Promise<PinState> {
  if (action.type === 'change') checkNewPin(action.newPin);
  const session = new Session(link, options);
  const offer = paceOffer(session, await readCardAccess(session));

  if (action.type === 'unblock') {
    await openForIdCard(session, offer, { type: 'puk', digits: action.puk });
    session.begin('Unblock the PIN');
    await unblockPin(session.channel);
  } else if (action.type !== 'status') {
    await openForIdCard(session, offer, { type: 'pin', digits: action.pin });
    session.begin('Change the PIN');
    if (action.type === 'change') await changePin(session.channel, action.newPin);
  }
  // The reset also takes away the rights that the PIN or PUK gave.
  if (action.type !== 'status') await session.startOver();
  return pinState(session, offer);
}

/** The one suite to use. A PIN is not carried on to another suite if this one fails. */
export function paceOffer(session: Session, cardAccess: SecurityInfo[]): PaceOffer {
  const offers = chooseOffers(cardAccess, session.options.choices ?? {});
  // The mapping proves a key of the eMRTD application, and an eID card has its own proof.
  const offer = offers.find(({ suite }) => suite.mapping !== 'CAM') ?? offers[0];
  if (offer) return offer;
  throw new VidimusError(
    'not-offered',
    'This chip offers no PACE, so it has no PIN.',
    'Use the MRZ for this document.',
  );
}

/** PACE with any password. A suspended PIN is first resumed with the CAN (TR-03110-2, 2.5.1). */
export async function openForIdCard(
  session: Session,
  offer: PaceOffer,
  password: Password,
  chat?: Uint8Array,
): Promise<Required<Opened>> {
  if (password.type !== 'mrz') checkDigits(password.type, password.digits);
  const { can, useLastTry } = session.options;
  const resumed =
    password.type === 'pin' &&
    can !== undefined &&
    (await pinState(session, offer)).state === 'suspended';
  if (resumed) {
    if (!useLastTry) throw lastTry();
    await openWithPace(session, { offer }, { type: 'can', digits: can });
  }
  return openWithPace(session, { offer, chat, resumed }, password).catch((error: unknown) => {
    throw lacksPassword(error, password.type);
  });
}

function pinState(session: Session, offer: PaceOffer): Promise<PinState> {
  session.begin('Ask for the PIN state');
  return readPinState(session.channel, offer).catch((error: unknown) => {
    throw lacksPassword(error, 'pin');
  });
}

/** A passport has no PIN or PUK, and says that it cannot find one. Other errors stay as they are. */
function lacksPassword(error: unknown, type: Password['type']): unknown {
  const notFound = hasCode(error, 'chip-refused') && error.statusWord === SW.REFERENCE_NOT_FOUND;
  if (!notFound || type === 'mrz' || type === 'can') return error;
  return new VidimusError(
    'not-offered',
    `This chip has no ${type.toUpperCase()}.`,
    'Use the MRZ or the CAN for this document.',
    { statusWord: error.statusWord },
  );
}

/** What cannot be right must not cost a try. */
function checkDigits(type: string, digits: string): void {
  if (/^\d{4,12}$/.test(digits)) return;
  const name = type.toUpperCase();
  throw new VidimusError(
    'invalid-password',
    `The ${name} is not 4 to 12 digits, so it was not tried.`,
    `Enter the digits of the ${name} and nothing else.`,
  );
}

function lastTry(): VidimusError {
  return new VidimusError(
    'pin-last-try',
    'The PIN has one try left, and a wrong one would block it.',
    'Confirm that the last try is to be used.',
  );
}
