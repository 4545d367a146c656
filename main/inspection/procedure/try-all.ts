import type { Password, Trial } from '../../../shared/inspection';
import { toProblem, VidimusError } from '../../common/errors';
import { paceOffers } from '../../eac/pace-offers';
import type { CardLink } from '../../iso7816/card-link';
import { openWithBac, openWithPace } from './access';
import { readCardAccess } from './master-file';
import { addressOf, Session, type SessionOptions } from './session';

export interface TrialOptions extends SessionOptions {
  password: Password;
  onTrial?: ((trial: Trial, total: number) => void) | undefined;
}

/** After one of these, no further trial can go better. */
const FINAL = ['cancelled', 'card-removed', 'chip-silent', 'reader-lost'];

/**
 * Opens the chip once with each PACE suite that it offers, and with BAC if there is an MRZ. It
 * stops early if the password is refused before it has ever worked. Throws `pin-not-allowed`, and
 * the link's errors while EF.CardAccess is read.
 */
export async function tryEverySuite(link: CardLink, options: TrialOptions): Promise<Trial[]> {
  const { password } = options;
  refuseCountedPassword(password);
  const offers = paceOffers(await readCardAccess(new Session(link, options)));
  const ways = [...offers, ...(password.type === 'mrz' ? [undefined] : [])];

  const trials: Trial[] = [];
  for (const offer of ways) {
    const session = new Session(link, options);
    const start = performance.now();
    let problem: Trial['problem'];
    try {
      await session.startOver();
      await (offer ? openWithPace(session, { offer }, password) : openWithBac(session, password));
      // Any answer will do: it is its MAC that shows the keys to be the same on both sides.
      await session.files.glance(addressOf(offer ? 'EF.CardAccess' : 'EF.COM'), 1);
    } catch (error) {
      problem = toProblem(error, session.step);
    }
    const trial: Trial = {
      protocol: offer?.suite.name ?? 'BAC',
      ...(offer && { parameterId: offer.parameterId ?? offer.parameters.id }),
      ...(problem && { problem }),
      commands: session.evidence.trace.length,
      durationMs: Math.round(performance.now() - start),
    };
    trials.push(trial);
    options.onTrial?.(trial, ways.length);

    const neverWorked = trials.every((it) => it.problem);
    if (problem?.code === 'wrong-password' && neverWorked) break;
    if (problem && FINAL.includes(problem.code)) break;
  }
  return trials;
}

export function refuseCountedPassword(password: Password | undefined): void {
  if (password?.type !== 'pin' && password?.type !== 'puk') return;
  throw new VidimusError(
    'pin-not-allowed',
    'Trying every suite could block a PIN or PUK, so it is never done with one.',
    'Use the MRZ or the CAN.',
  );
}
