import type { EidAnswers, Password } from '../../../shared/inspection';
import { hasCode, toProblem, VidimusError } from '../../common/errors';
import { offersOfVersion2 } from '../../eac/chip-authentication-offers';
import { verifyCertificate } from '../../eac/terminal-authentication';
import { FILES } from '../../lds/files';
import { infosOfKind, type SecurityInfo } from '../../lds/security-infos';
import { type Chat, encodeChat, hasRight } from '../../pki/chat';
import { chatToRequest } from '../../trust/credentials/selection';
import type { Opened } from './access';
import { selectApplication } from './applications';
import { askQuestions } from './eid-questions';
import { readEmrtdWithRights } from './emrtd';
import { authenticateBothWays, type Granted } from './general-authentication';
import { dg14Infos } from './parsing';
import { openForIdCard, paceOffer } from './pin';
import type { Session, Terminal } from './session';
import { loadTerminal } from './terminal';

/** A PIN, a PUK or a question is meant for the eID application, even beside an eMRTD's. */
export function asksForEid({ options }: Session, cardAccess: SecurityInfo[]): boolean {
  const { password, questions, choices } = options;
  if (choices?.bac) return false;
  if (password?.type === 'pin' || password?.type === 'puk') return true;
  const asked = (questions?.minimumAge ?? questions?.communityId) !== undefined;
  return asked && password !== undefined && offersOfVersion2(cardAccess).length > 0;
}

/** For a chip that has completed PACE and then denied EF.SOD. */
export async function isIdCard(session: Session, cardAccess: SecurityInfo[]): Promise<boolean> {
  return offersOfVersion2(cardAccess).length > 0 || selectApplication(session, 'eid');
}

/** The General Authentication Procedure (TR-03110-2, 2.4), then the card's data. */
export async function inspectEid(session: Session, cardAccess: SecurityInfo[]): Promise<void> {
  const { evidence, options } = session;
  const answers: EidAnswers = (evidence.eid = {});
  delete evidence.refusedFiles['EF.SOD'];
  const { password } = options;
  if (!password) return;
  const terminal = await loadTerminal(session);
  const chat = rightsToRequest(terminal, password);
  if (!chat) {
    if (!evidence.access) await open(session, cardAccess, password);
    refuseTerminal(session, noCredentials(password));
    return;
  }
  const granted = await authenticateGenerally(session, cardAccess, { terminal, password, chat });
  if (!granted) return;

  if (chat.type === 'IS' && (await releasesSod(session))) {
    delete evidence.eid;
    return readEmrtdWithRights(session, granted.rights);
  }
  if (!(await selectApplication(session, 'eid'))) throw noEidApplication();
  for (const { application, name, shortFileId } of FILES) {
    const permitted = chat.type === 'IS' || hasRight(granted.rights, `read-dg${shortFileId}`);
    if (application === 'eid' && permitted) await session.read(name);
  }
  if (chat.type === 'AT') await askQuestions(session, granted, answers);
}

/**
 * For an eMRTD application that was open after PACE, but whose DG14 has Chip Authentication in
 * version 2 alone. Only an inspection system's certificate leads to that proof, and to DG3 and DG4.
 */
export async function proveByVersion2(session: Session, cardAccess: SecurityInfo[]): Promise<void> {
  const { evidence, options } = session;
  const { password, choices } = options;
  const versions = infosOfKind(dg14Infos(evidence), 'chip-authentication').map((it) => it.version);
  const isOnlyWay = versions.includes(2) && !versions.includes(1) && !evidence.proofs.ca;
  if (!password || !isOnlyWay || offersOfVersion2(cardAccess).length === 0) return;
  if (choices?.chipProof === 'aa') return;

  const terminal = await loadTerminal(session);
  const chat = inspectorsRights(terminal);
  if (!chat) return;
  const granted = await authenticateGenerally(session, cardAccess, { terminal, password, chat });
  if (granted && (await releasesSod(session))) await readEmrtdWithRights(session, granted.rights);
}

async function open(session: Session, infos: SecurityInfo[], password: Password, chat?: Chat) {
  await session.startOver();
  return openForIdCard(session, paceOffer(session, infos), password, chat && encodeChat(chat));
}

async function authenticateGenerally(
  session: Session,
  cardAccess: SecurityInfo[],
  { terminal, password, chat }: { terminal: Terminal; password: Password; chat: Chat },
): Promise<Granted | undefined> {
  if (password.type === 'pin' || password.type === 'puk') await learnCertificateLength(session);
  // The terminal names its rights in PACE, so an earlier run without them is of no use.
  let opened: Required<Opened>;
  try {
    opened = await open(session, cardAccess, password, chat);
  } catch (error) {
    if (!session.evidence.access || !hasCode(error, 'chip-refused')) throw error;
    refuseTerminal(session, error);
    return undefined;
  }
  // Chip Authentication is set up from this file, so have it once more, now with a MAC.
  await session.read('EF.CardAccess');

  const authenticate = () => authenticateBothWays(session, terminal, opened, cardAccess, chat);
  const granted = await session.attempt(authenticate);
  if (!granted) return undefined;
  session.onRestore(async () => {
    if (!(await authenticate())) throw notRestored();
  });
  return granted;
}

/** Whether the card has an eMRTD application that it now lets the terminal read. */
async function releasesSod(session: Session): Promise<boolean> {
  if (!(await selectApplication(session, 'emrtd'))) return false;
  const sod = await session.fetch('EF.SOD');
  if ('refusal' in sod) return false;
  session.keep('EF.SOD', sod);
  session.onRestore(() => session.read('EF.SOD'));
  return true;
}

/**
 * TR-03110-4, 3: an inspection system uses the MRZ or the CAN, and an authentication terminal the
 * PIN, or the CAN if its certificate allows that.
 */
function rightsToRequest(terminal: Terminal, { type }: Password): Chat | undefined {
  const asTerminal = chatToRequest(terminal.credentials);
  if (type === 'pin' || type === 'puk') return asTerminal;
  if (type === 'mrz') return inspectorsRights(terminal);
  if (asTerminal && hasRight(asTerminal, 'can-allowed')) return asTerminal;
  return inspectorsRights(terminal) ?? asTerminal;
}

function inspectorsRights({ credentials }: Terminal): Chat | undefined {
  return credentials.find(({ certificate }) => certificate.chat.type === 'IS')?.certificate.chat;
}

/**
 * A card may end its session over a certificate in extended length, and one that a PIN opened is
 * never restored. So a card that declares no buffers is asked beforehand, with a blank certificate.
 */
async function learnCertificateLength(session: Session): Promise<void> {
  const { channel } = session;
  if (channel.buffers ?? channel.shortOnly) return;
  session.begin('Try extended length');
  await channel.probeLength(verifyCertificate(new Uint8Array()));
}

function refuseTerminal({ evidence }: Session, error: VidimusError): void {
  evidence.terminal = { version: 2, accepted: false, chain: [], problem: toProblem(error) };
}

function noCredentials({ type }: Password): VidimusError {
  const kind = type === 'mrz' ? "an inspection system's" : 'a terminal';
  return new VidimusError(
    'no-credentials',
    `With the ${type.toUpperCase()}, this card needs ${kind} certificate, and the station has none.`,
    'Import a terminal certificate with its key under Terminal credentials.',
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
