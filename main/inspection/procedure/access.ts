import type { Choices, Password } from '../../../shared/inspection';
import { mrzInformation } from '../../../shared/mrz';
import { hasCode, toProblem, VidimusError } from '../../common/errors';
import { performBac } from '../../eac/bac';
import { type PaceInput, type PaceResult, performPace } from '../../eac/pace';
import { matchingOffers, type PaceOffer, paceOffers } from '../../eac/pace-offers';
import { wrongPassword } from '../../eac/password-errors';
import { infosOfKind, type SecurityInfo } from '../../lds/security-infos';
import type { Access } from '../evidence';
import { selectApplication } from './applications';
import { recheckOnRestore, selectMasterFile } from './master-file';
import { addressOf, type Session } from './session';

/** The latest run of PACE, which changes when the session is restored. Absent after BAC. */
export interface Opened {
  pace?: PaceResult;
}

/** A chip that refuses this many of its own suites will refuse the others too. */
const MAX_SUITES_TRIED = 5;

/**
 * Doc 9303-11, 4.2: PACE where it is offered, otherwise BAC, otherwise none. After PACE the master
 * file is still selected; otherwise the eMRTD application is.
 */
export async function gainAccess(session: Session, infos: SecurityInfo[]): Promise<Opened> {
  const { password, choices = {} } = session.options;
  const offers = choices.bac ? [] : chooseOffers(infos, choices);
  const refusals: Refusal[] = [];
  if (password && offers.length > 0) {
    const opened = await tryPace(session, offers, password, refusals);
    if (opened) return opened;
  }
  const paceError = refusals[0]?.error;
  if (paceError && (password?.type !== 'mrz' || forcesPace(choices))) throw paceError;
  try {
    await openWithoutPace(session, reasonWithoutPace(infos, choices, refusals), refusals);
  } catch (error) {
    if (paceError && hasCode(error, 'bac-refused', 'chip-refused')) throw paceError;
    // A chip without PACE has nothing but BAC, so what it refuses is the key.
    const refusesKey = hasCode(error, 'bac-refused') && infosOfKind(infos, 'pace').length === 0;
    throw refusesKey ? wrongPassword('mrz', error.statusWord ?? 0) : error;
  }
  return {};
}

/** The offers that fit the user's choices, the best first. Throws `not-offered` if forced in vain. */
export function chooseOffers(infos: SecurityInfo[], choices: Choices): PaceOffer[] {
  const offers = paceOffers(infos);
  const matching = matchingOffers(offers, choices);
  if (matching.length > 0 || !forcesPace(choices)) return matching;
  const names = offers
    .slice(0, MAX_SUITES_TRIED)
    .map(({ suite, parameters }) => `${suite.name} with parameters ${parameters.id}`);
  if (offers.length > names.length) names.push(`${offers.length - names.length} more`);
  throw new VidimusError(
    'not-offered',
    `The chip does not offer PACE as it was forced; it offers ${names.join(', ') || 'no PACE'}.`,
    'Force something that it offers, or let the protocol be chosen automatically.',
  );
}

function forcesPace({ mapping, suite, parameterId }: Choices): boolean {
  return (mapping ?? suite ?? parameterId) !== undefined;
}

interface Refusal {
  offer: PaceOffer;
  error: VidimusError;
}

/**
 * Moves on only from a suite that fails before the password counts: twice in the master file, and
 * then in the application, which is where a Java Card applet runs it.
 */
async function tryPace(
  session: Session,
  offers: PaceOffer[],
  password: Password,
  refusals: Refusal[],
): Promise<Opened | undefined> {
  for (const offer of offers.slice(0, MAX_SUITES_TRIED)) {
    const errors: VidimusError[] = [];
    for (const inApplication of [false, false, true]) {
      try {
        const opened = await openWithPace(session, { offer, inApplication }, password);
        describePace(session, offers.length, refusals);
        return opened;
      } catch (error) {
        if (!isRefusalOfSuite(error)) throw error;
        errors.push(error);
        await session.startOver();
      }
    }
    refusals.push(...errors.slice(1, 2).map((error) => ({ offer, error })));
  }
  return undefined;
}

function isRefusalOfSuite(error: unknown): error is VidimusError {
  return hasCode(error, 'chip-refused', 'reader-no-extended', 'transmit-failed', 'card-reset');
}

/** One run of PACE. A restored session repeats exactly this suite, never a weaker one. */
export async function openWithPace(
  session: Session,
  { inApplication, ...input }: Omit<PaceInput, 'password'> & { inApplication?: boolean },
  password: Password,
): Promise<Required<Opened>> {
  const { evidence, channel, options } = session;
  const kind = password.type;
  const text = password.type === 'mrz' ? mrzInformation(password) : password.digits;
  const run = async () => {
    const context = session.context('PACE', kind);
    const pace = await performPace(channel, { ...input, password: { kind, text } }, context);
    channel.secure(pace.keys);
    if (pace.cam) evidence.proofs.cam = pace.cam;
    return pace;
  };
  recheckOnRestore(session);
  if (inApplication) await selectApplication(session, 'emrtd');
  const opened = { pace: await run() };
  const { suite, parameterId, parameters } = input.offer;
  evidence.access = {
    protocol: suite.name,
    parameterId: parameterId ?? parameters.id,
    password: kind,
    forced: forcesPace(options.choices ?? {}),
  };
  session.onRestore(async () => (opened.pace = await run()));
  if (inApplication) {
    session.tolerate('pace-in-application', 'The chip runs PACE only in the eMRTD application.');
    // EF.CardSecurity lies in the master file.
    const leave = () => selectMasterFile(session);
    if (opened.pace.cam && (await leave())) session.onRestore(leave);
  }
  return opened;
}

function describePace(session: Session, candidates: number, refusals: Refusal[]): void {
  const { access } = session.evidence;
  if (!access) return;
  const among = access.forced ? 'fits what was forced' : 'the chip offers';
  access.reason =
    refusals.length > 0
      ? 'It is the strongest suite that the chip would complete.'
      : candidates === 1
        ? `It is the only suite that ${among}.`
        : `It is the strongest of ${candidates} that ${among.replace('fits', 'fit')}, counting the Chip Authentication Mapping first.`;
  noteRefusals(session, access, refusals);
}

function noteRefusals(session: Session, access: Access, refusals: Refusal[]): void {
  if (refusals.length === 0) return;
  access.refused = refusals.map(({ offer, error }) => ({
    protocol: offer.suite.name,
    parameterId: offer.parameterId ?? offer.parameters.id,
    problem: toProblem(error),
  }));
  const names = [...new Set(access.refused.map(({ protocol }) => protocol))].join(', ');
  session.tolerate('pace-fallback', `${names} did not complete, so access was ${access.protocol}.`);
}

function reasonWithoutPace(infos: SecurityInfo[], choices: Choices, refusals: Refusal[]): string {
  if (choices.bac) return 'BAC was forced.';
  if (refusals.length > 0) return 'The chip would not complete PACE.';
  return infosOfKind(infos, 'pace').length > 0
    ? 'The chip offers no PACE suite that is supported.'
    : 'The chip offers no PACE.';
}

async function openWithoutPace(session: Session, reason: string, refusals: Refusal[]) {
  const { password, choices } = session.options;
  let access: Access = { protocol: 'BAC', password: 'mrz', forced: choices?.bac ?? false, reason };
  try {
    await openWithBac(session, password);
  } catch (error) {
    const refused = ['wrong-password', 'bac-refused', 'chip-refused', 'password-needed'];
    if (!hasCode(error, ...refused)) throw error;
    const { step } = session;
    if (!(await opensInPlain(session))) {
      session.begin(step);
      throw error;
    }
    access = { protocol: 'none', forced: false, reason: 'The chip has no access control.' };
    session.tolerate('no-access-control', 'The chip can be read without any password.');
  }
  session.evidence.access = access;
  noteRefusals(session, access, refusals);
}

export async function openWithBac(session: Session, password: Password | undefined): Promise<void> {
  if (password?.type !== 'mrz') throw passwordNeeded(password);
  recheckOnRestore(session);
  // A chip that refuses this may have no other application, and so be in it already.
  await selectApplication(session, 'emrtd');
  const { channel } = session;
  const run = async () =>
    channel.secure(await performBac(channel, mrzInformation(password), session.context('BAC')));
  await session.attempt(run);
  session.onRestore(run);
}

async function opensInPlain(session: Session): Promise<boolean> {
  await session.startOver();
  await selectApplication(session, 'emrtd');
  session.begin('Read without access control');
  return session.files.exists(addressOf('EF.SOD'));
}

function passwordNeeded(given: Password | undefined): VidimusError {
  return new VidimusError(
    'password-needed',
    given
      ? `A ${given.type.toUpperCase()} works only with PACE, and this chip is to be opened with BAC.`
      : 'The chip is locked, and no password was given.',
    given ? 'Enter the MRZ instead.' : 'Enter the MRZ or the CAN.',
  );
}
