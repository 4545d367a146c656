import type { EidAnswers } from '../../../shared/inspection';
import { toHex } from '../../common/bytes';
import { hasCode, toProblem, VidimusError } from '../../common/errors';
import type { KeyPair } from '../../crypto/group';
import { auxiliaryData, type Verification, verifyAuxiliaryData } from '../../eac/auxiliary-data';
import { ephemeralKey, performChipAuthentication } from '../../eac/chip-authentication';
import {
  type CaOffer,
  offersOfVersion2,
  withSignedKey,
} from '../../eac/chip-authentication-offers';
import { performRestrictedIdentification } from '../../eac/restricted-identification';
import { parseCardSecurity } from '../../lds/card-security';
import { FILES } from '../../lds/files';
import { infosOfKind, type SecurityInfo, withPrivileged } from '../../lds/security-infos';
import { type Chat, encodeChat, hasRight } from '../../pki/chat';
import { type Authorization, chatToRequest } from '../../trust/credentials/selection';
import type { Opened } from './access';
import { selectApplication } from './applications';
import { proofOf } from './chip-proofs';
import { orElse } from './parsing';
import { openForIdCard, paceOffer } from './pin';
import type { Session, Terminal } from './session';
import { authenticateTerminal, loadTerminal } from './terminal';

/** A PIN, a PUK or a question is meant for the eID application, even beside an eMRTD's. */
export function asksForEid({ options }: Session, cardAccess: SecurityInfo[]): boolean {
  const { password, questions } = options;
  if (password?.type === 'pin' || password?.type === 'puk') return true;
  const asked = (questions?.minimumAge ?? questions?.communityId) !== undefined;
  return asked && password !== undefined && offersOfVersion2(cardAccess).length > 0;
}

/** For a chip that has completed PACE and then denied EF.SOD. */
export async function isIdCard(session: Session, cardAccess: SecurityInfo[]): Promise<boolean> {
  return offersOfVersion2(cardAccess).length > 0 || selectApplication(session, 'eid');
}

/** The General Authentication Procedure (TR-03110-2, 2.4), then the eID application. */
export async function inspectEid(session: Session, cardAccess: SecurityInfo[]): Promise<void> {
  const { evidence, options } = session;
  const answers: EidAnswers = (evidence.eid = {});
  delete evidence.refusedFiles['EF.SOD'];
  const terminal = await loadTerminal(session);
  const chat = chatToRequest(terminal.credentials);

  // The terminal names its rights in PACE, so a run without them is of no use.
  await session.startOver();
  const offer = paceOffer(session, cardAccess);
  if (!options.password) return;
  const opened = await openForIdCard(session, offer, options.password, chat && encodeChat(chat));
  // Chip Authentication is set up from this file, so have it once more, now with a MAC.
  await session.read('EF.CardAccess');

  const authenticate = () => authenticateBothWays(session, terminal, opened, cardAccess, chat);
  const granted = await session.attempt(authenticate);
  if (!granted) return;
  session.onRestore(async () => {
    if (!(await authenticate())) throw notRestored();
  });

  if (!(await selectApplication(session, 'eid'))) throw noEidApplication();
  for (const { application, name, shortFileId } of FILES) {
    const permitted = hasRight(granted.rights, `read-dg${shortFileId}`);
    if (application === 'eid' && permitted) await session.read(name);
  }
  await askQuestions(session, granted, answers);
}

interface Granted extends Authorization {
  signedInfos: SecurityInfo[];
}

/** Terminal Authentication, the card's security object, then Chip Authentication version 2. */
async function authenticateBothWays(
  session: Session,
  terminal: Terminal,
  opened: Required<Opened>,
  cardAccess: SecurityInfo[],
  chat: Chat | undefined,
): Promise<Granted | undefined> {
  const privileged = infosOfKind(cardAccess, 'privileged-terminal').flatMap(({ infos }) =>
    chat && hasRight(chat, 'privileged-terminal') ? offersOfVersion2(infos) : [],
  );
  const offers = [...privileged, ...offersOfVersion2(cardAccess)];
  let ephemeral: KeyPair | undefined;
  const authorization = await authenticateTerminal(session, terminal, {
    version: 2,
    references: opened.pace.authorityReferences,
    binding() {
      if (!offers[0]) throw noChipAuthentication();
      ephemeral = ephemeralKey(offers[0], session.random);
      return {
        chipIdentifier: opened.pace.chipIdentifier,
        compressedKey: ephemeral.publicKey.compress(),
        auxiliaryData: auxiliaryData(session.options.questions ?? {}, session.now),
      };
    },
  });
  if (!authorization || !ephemeral) return undefined;

  const file =
    (hasRight(authorization.rights, 'privileged-terminal')
      ? await session.read('EF.ChipSecurity')
      : undefined) ?? (await session.read('EF.CardSecurity'));
  const signedInfos =
    file && orElse(() => withPrivileged(parseCardSecurity(file).infos), undefined);
  if (!signedInfos) return undefined;
  const usable = offers.filter(({ parameters }) => parameters.id === offers[0]?.parameters.id);
  const proved = await authenticateChip(session, usable, signedInfos, ephemeral);
  return proved ? { ...authorization, signedInfos } : undefined;
}

/** The chip's token comes under the MAC of PACE, so a wrong one is not the link's doing. */
async function authenticateChip(
  session: Session,
  offers: CaOffer[],
  signedInfos: SecurityInfo[],
  ephemeral: KeyPair,
): Promise<boolean> {
  const { channel, evidence } = session;
  const signed = offers.find((it) => orElse(() => withSignedKey(it, signedInfos), undefined));
  let offer;
  try {
    const chosen = signed ?? offers[0];
    if (!chosen) throw noChipAuthentication();
    offer = withSignedKey(chosen, signedInfos);
    channel.secure(
      await performChipAuthentication(channel, offer, ephemeral, session.context('CA')),
    );
    evidence.proofs.ca = proofOf(offer, true);
    return true;
  } catch (error) {
    if (offer && hasCode(error, 'chip-refused', 'chip-not-authenticated', 'malformed')) {
      evidence.proofs.ca = { ...proofOf(offer, false), statusWord: error.statusWord };
    } else if (hasCode(error, 'malformed', 'invalid-public-key', 'unsupported-algorithm')) {
      evidence.proofs.unusable = { ca: toProblem(error) };
    } else throw error;
    return false;
  }
}

/** A question that the terminal may not ask, or that the card will not answer, stays open. */
async function askQuestions(session: Session, granted: Granted, answers: EidAnswers) {
  const { minimumAge, communityId } = session.options.questions ?? {};
  const ask = <T>(step: string, question: () => Promise<T>) =>
    session
      .attempt(() => {
        session.begin(step);
        return question();
      })
      .catch((error: unknown) => {
        if (hasCode(error, 'chip-refused', 'not-offered', 'malformed')) return undefined;
        throw error;
      });
  const verify = (kind: Verification) =>
    ask(`Verify ${kind}`, () => verifyAuxiliaryData(session.channel, kind));

  const valid = await verify('validity');
  if (valid !== undefined) answers.validity = { date: localDate(session.now), fulfilled: valid };
  if (minimumAge !== undefined && hasRight(granted.rights, 'age-verification')) {
    const fulfilled = await verify('age');
    if (fulfilled !== undefined) answers.age = { minimumAge, fulfilled };
  }
  if (communityId !== undefined && hasRight(granted.rights, 'place-verification')) {
    const fulfilled = await verify('place');
    if (fulfilled !== undefined) answers.place = { communityId, fulfilled };
  }
  const { sectorKey } = granted.credential;
  if (sectorKey && hasRight(granted.rights, 'restricted-identification')) {
    const pseudonym = await ask('Restricted Identification', () =>
      performRestrictedIdentification(session.channel, granted.signedInfos, sectorKey),
    );
    if (pseudonym) answers.restrictedId = toHex(pseudonym);
  }
}

function localDate(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function noChipAuthentication(): VidimusError {
  return new VidimusError(
    'not-offered',
    'The card offers no Chip Authentication version 2 that is supported.',
    'If this is a passport, use its MRZ or CAN.',
  );
}

function noEidApplication(): VidimusError {
  return new VidimusError(
    'no-application',
    'The card has no eID application, or it is switched off.',
    'Ask the holder whether the eID function is active.',
  );
}

function notRestored(): VidimusError {
  return new VidimusError(
    'chip-changed',
    'The card did not authenticate again after its session had ended.',
    'Lay one document on the reader, keep it still and read it again.',
  );
}
