import { hasCode, toProblem, VidimusError } from '../../common/errors';
import type { KeyPair } from '../../crypto/group';
import { ephemeralKey, performChipAuthentication } from '../../eac/chip-authentication';
import { type CaOfferWithKey, offersOfVersion1 } from '../../eac/chip-authentication-offers';
import { chipNotAuthenticated } from '../../eac/commands';
import { SW_OK } from '../../iso7816/apdu';
import { isError, lacksSession, SW } from '../../iso7816/status';
import { parseDg14 } from '../../lds/security-infos';
import { ahead } from './ahead';
import { selectByName } from './applications';
import { unlessUnusable } from './parsing';
import { addressOf, type Session } from './session';

/** The offers of DG14, with a key for the first already in the making. */
export interface CaPlan {
  offers: CaOfferWithKey[];
  firstKey: () => KeyPair;
}

/** The terminal's key in the latest run, which changes when the session is restored. */
export interface CaRun {
  ephemeral: KeyPair;
}

/** An offer, and whether the first command under the new keys selects the application again. */
type Way = CaOfferWithKey & { reselect?: boolean };

interface Failure {
  error: VidimusError;
  /** What could not be tried in the same session, because the chip had ended it. */
  untried: Way[];
}

/** Enough for every cipher of a key that has no suite named. */
const MAX_OFFERS_TRIED = 4;
const NOT_AUTHENTICATED = 'chip-not-authenticated';

/** Undefined if there is nothing to run. */
export function planChipAuthentication(session: Session): CaPlan | undefined {
  const { DG14 } = session.evidence.files;
  const offers =
    DG14 && unlessUnusable(session.evidence, 'ca', () => offersOfVersion1(parseDg14(DG14)));
  const [first] = offers ?? [];
  return offers && first && { offers, firstKey: ahead(() => ephemeralKey(first, session.random)) };
}

/**
 * Chip Authentication version 1. A copy and a disturbed link look alike here: no valid MAC under
 * the new keys. So the proof counts as failed only if it fails twice, and the session under the old
 * keys can be restored after each time. Anything less ends the read.
 */
export async function authenticateChip(session: Session, plan: CaPlan): Promise<CaRun | undefined> {
  const { proofs } = session.evidence;
  let firstError: VidimusError | undefined;
  let prepared: (() => KeyPair) | undefined = plan.firstKey;
  const run = (way: Way) => {
    const key = prepared?.() ?? ephemeralKey(way, session.random);
    prepared = undefined;
    return tryOnce(session, way, key);
  };

  for (const offer of plan.offers.slice(0, MAX_OFFERS_TRIED)) {
    const ways: Way[] = [offer, offer];
    for (const [index, way] of ways.entries()) {
      const outcome = await session.attempt(() => run(way));
      if ('error' in outcome) {
        firstError ??= outcome.error;
        session.markLost(outcome.error);
        if (index > 0) ways.push(...outcome.untried.filter((it) => index === 1 || it.reselect));
        continue;
      }
      if (firstError && (index > 0 || !offer.assumed)) {
        session.tolerate('ca-repeated', 'Chip Authentication succeeded only when it was repeated.');
      }
      proofs.ca = proofOf(offer, true);
      session.onRestore(async () => {
        const again = await run(way);
        if ('error' in again) throw again.error;
        outcome.ephemeral = again.ephemeral;
      });
      return outcome;
    }
  }

  await session.ready();
  const [offer] = plan.offers;
  if (firstError && firstError.code !== 'chip-refused' && firstError.code !== NOT_AUTHENTICATED) {
    proofs.unusable = { ...proofs.unusable, ca: toProblem(firstError) };
  } else if (offer) {
    proofs.ca = { ...proofOf(offer, false), statusWord: firstError?.statusWord };
  }
  return undefined;
}

/** Gives back a failure if the chip or its key is to blame, and throws if the link may be. */
async function tryOnce(session: Session, way: Way, ephemeral: KeyPair): Promise<CaRun | Failure> {
  const { channel } = session;
  try {
    channel.secure(await performChipAuthentication(channel, way, ephemeral, session.context('CA')));
  } catch (error) {
    if (hasCode(error, 'session-ended')) return unproved(error, otherCommands(way));
    if (!hasCode(error, 'chip-refused', 'invalid-public-key', 'reader-no-extended')) throw error;
    return { error, untried: [] };
  }
  try {
    await confirm(session, way);
    return { ephemeral };
  } catch (error) {
    if (!hasCode(error, 'session-ended', 'unprotected-answer', 'bad-mac')) throw error;
    const lacksFile = hasCode(error, 'session-ended') && !lacksSession(error.statusWord ?? 0);
    return unproved(error, lacksFile && !way.reselect ? [{ ...way, reselect: true }] : []);
  }
}

/**
 * Whatever the chip answers, a valid MAC on the answer is the proof. SELECT is not the first choice
 * for that, because it makes a Java Card applet drop its session.
 */
async function confirm(session: Session, { reselect }: Way): Promise<void> {
  session.begin('Confirm Chip Authentication');
  if (!reselect) {
    const { sw } = await session.files.glance(addressOf('DG14'), 1);
    if (!isError(sw) || sw === SW.WRONG_LENGTH || sw === SW.END_OF_FILE) return;
  }
  if ((await session.channel.send(selectByName('emrtd'))).sw !== SW_OK) return;
  session.tolerate(
    'ca-leaves-application',
    'Chip Authentication took the chip to its master file.',
  );
}

/** The other forms in which the terminal's key can be sent. */
function otherCommands(way: Way): Way[] {
  if (way.reselect) return [];
  const named = way.ambiguous || way.keyId === undefined ? [] : [{ ...way, ambiguous: true }];
  const usesKat = way.suite.cipher.name === '3DES';
  return [...named, ...(usesKat ? [way, ...named] : []).map((it) => ({ ...it, withoutKat: true }))];
}

function unproved({ statusWord }: VidimusError, untried: Way[]): Failure {
  const { code, message, remedy } = chipNotAuthenticated('Chip Authentication');
  return { error: new VidimusError(code, message, remedy, { statusWord }), untried };
}

export function proofOf(offer: CaOfferWithKey, confirmed: boolean) {
  const { version, suite, publicKey } = offer;
  return { version, protocol: suite.name, publicKey, confirmed };
}
