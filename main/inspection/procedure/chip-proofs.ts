import { hasCode, toProblem, VidimusError } from '../../common/errors';
import type { KeyPair } from '../../crypto/group';
import { parsePublicKey, type PublicKey } from '../../crypto/public-key';
import { performActiveAuthentication } from '../../eac/active-authentication';
import { ephemeralKey, performChipAuthentication } from '../../eac/chip-authentication';
import { type CaOfferWithKey, offersOfVersion1 } from '../../eac/chip-authentication-offers';
import { chipNotAuthenticated } from '../../eac/commands';
import { parseDg15 } from '../../lds/dg15';
import { parseDg14 } from '../../lds/security-infos';
import { ahead } from './ahead';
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

const MAX_OFFERS_TRIED = 3;

/** Undefined if there is nothing to run. */
export function planChipAuthentication(session: Session): CaPlan | undefined {
  const { DG14 } = session.evidence.files;
  const offers = DG14 && unlessUnusable(session, 'ca', () => offersOfVersion1(parseDg14(DG14)));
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
  const failures: VidimusError[] = [];
  let prepared: (() => KeyPair) | undefined = plan.firstKey;
  const freshKey = (offer: CaOfferWithKey) => {
    const key = prepared?.() ?? ephemeralKey(offer, session.random);
    prepared = undefined;
    return key;
  };

  for (const offer of plan.offers.slice(0, MAX_OFFERS_TRIED).flatMap((it) => [it, it])) {
    const outcome = await session.attempt(() => tryOnce(session, offer, freshKey(offer)));
    if (outcome instanceof VidimusError) {
      failures.push(outcome);
      session.markLost(outcome);
      continue;
    }
    if (failures.length > 0) {
      session.tolerate('ca-repeated', 'Chip Authentication succeeded only when it was repeated.');
    }
    proofs.ca = proofOf(offer, true);
    session.onRestore(async () => {
      const again = await tryOnce(session, offer, freshKey(offer));
      if (again instanceof VidimusError) throw again;
      outcome.ephemeral = again.ephemeral;
    });
    return outcome;
  }

  await session.ready();
  const [[offer], [failure]] = [plan.offers, failures];
  if (offer && failure && failure.code !== 'chip-refused' && failure.code !== NOT_AUTHENTICATED) {
    proofs.unusable = { ...proofs.unusable, ca: toProblem(failure) };
  } else if (offer) {
    proofs.ca = { ...proofOf(offer, false), statusWord: failure?.statusWord };
  }
  return undefined;
}

const NOT_AUTHENTICATED = 'chip-not-authenticated';

/** Gives back the error if the chip or its key is to blame, and throws it if the link may be. */
async function tryOnce(
  session: Session,
  offer: CaOfferWithKey,
  ephemeral: KeyPair,
): Promise<CaRun | VidimusError> {
  const { channel, files } = session;
  try {
    channel.secure(
      await performChipAuthentication(channel, offer, ephemeral, session.context('CA')),
    );
  } catch (error) {
    if (hasCode(error, 'session-ended')) return unproved(error);
    if (hasCode(error, 'chip-refused', 'invalid-public-key', 'reader-no-extended')) return error;
    throw error;
  }
  try {
    // Whatever this answers, a valid MAC on the answer is the proof.
    session.begin('Confirm Chip Authentication');
    await files.glance(addressOf('DG14'), 1);
    return { ephemeral };
  } catch (error) {
    if (hasCode(error, 'session-ended', 'unprotected-answer', 'bad-mac')) return unproved(error);
    throw error;
  }
}

function unproved({ statusWord }: VidimusError): VidimusError {
  const { code, message, remedy } = chipNotAuthenticated('Chip Authentication');
  return new VidimusError(code, message, remedy, { statusWord });
}

export function proofOf(offer: CaOfferWithKey, confirmed: boolean) {
  const { version, suite, publicKey } = offer;
  return { version, protocol: suite.name, publicKey, confirmed };
}

/** Active Authentication. The judge checks the signature. */
export async function challengeChip(session: Session): Promise<void> {
  const { files, proofs } = session.evidence;
  const { DG15 } = files;
  const key = DG15 && unlessUnusable(session, 'aa', () => signingKey(DG15));
  if (!key) return;

  session.expectWait();
  const channel = { send: session.ask.bind(session) };
  const proof = await performActiveAuthentication(channel, key, session.context('AA'));
  const size = key.type === 'rsa' ? Math.ceil(key.modulus.toString(16).length / 2) : 0;
  const cutOff = size > session.channel.shortPayload && (proof.signature?.length ?? 0) < size;
  if (cutOff && session.channel.shortOnly) {
    proofs.unusable = { ...proofs.unusable, aa: toProblem(signatureTooLong(size)) };
  } else {
    proofs.aa = proof;
  }
}

function signingKey(dg15: Uint8Array): PublicKey {
  const key = parsePublicKey(parseDg15(dg15));
  if (key.type !== 'dh') return key;
  throw new VidimusError(
    'malformed',
    'DG15 holds a key that cannot sign.',
    'Examine the document.',
  );
}

function signatureTooLong(size: number): VidimusError {
  return new VidimusError(
    'reader-no-extended',
    `The chip's signature of ${size} bytes needs extended length, which was not available.`,
    'Use a reader that supports extended length, and do not force short APDUs.',
  );
}

function unlessUnusable<T>(session: Session, proof: 'aa' | 'ca', parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    const { proofs } = session.evidence;
    proofs.unusable = { ...proofs.unusable, [proof]: toProblem(error) };
    return undefined;
  }
}
