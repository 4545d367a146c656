import type { EidAnswers, Password } from '../../../shared/inspection';
import { hasCode, toProblem, VidimusError } from '../../common/errors';
import { offersOfVersion2 } from '../../eac/chip-authentication-offers';
import { FILES } from '../../lds/files';
import type { SecurityInfo } from '../../lds/security-infos';
import { type Chat, encodeChat, hasRight } from '../../pki/chat';
import { chatToRequest } from '../../trust/credentials/selection';
import type { Opened } from './access';
import { selectApplication } from './applications';
import { askQuestions } from './eid-questions';
import { authenticateBothWays } from './general-authentication';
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

/** The General Authentication Procedure (TR-03110-2, 2.4), then the eID application. */
export async function inspectEid(session: Session, cardAccess: SecurityInfo[]): Promise<void> {
  const { evidence, options } = session;
  const answers: EidAnswers = (evidence.eid = {});
  delete evidence.refusedFiles['EF.SOD'];
  const { password } = options;
  if (!password) return;
  const terminal = await loadTerminal(session);
  const chat = rightsToRequest(terminal, password);
  const open = async (rights?: Uint8Array) => {
    await session.startOver();
    return openForIdCard(session, paceOffer(session, cardAccess), password, rights);
  };
  if (!chat) {
    if (!evidence.access) await open();
    refuseTerminal(session, noCredentials(password));
    return;
  }

  // The terminal names its rights in PACE, so an earlier run without them is of no use.
  let opened: Required<Opened>;
  try {
    opened = await open(encodeChat(chat));
  } catch (error) {
    if (!evidence.access || !hasCode(error, 'chip-refused')) throw error;
    refuseTerminal(session, error);
    return;
  }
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
    const permitted = chat.type === 'IS' || hasRight(granted.rights, `read-dg${shortFileId}`);
    if (application === 'eid' && permitted) await session.read(name);
  }
  if (chat.type === 'AT') await askQuestions(session, granted, answers);
}

/**
 * TR-03110-4, 3: an inspection system uses the MRZ or the CAN, and an authentication terminal the
 * PIN, or the CAN if its certificate allows that.
 */
function rightsToRequest({ credentials }: Terminal, { type }: Password): Chat | undefined {
  const asTerminal = chatToRequest(credentials);
  const asInspector = credentials.find(({ certificate }) => certificate.chat.type === 'IS');
  if (type === 'pin' || type === 'puk') return asTerminal;
  if (type === 'mrz') return asInspector?.certificate.chat;
  if (asTerminal && hasRight(asTerminal, 'can-allowed')) return asTerminal;
  return asInspector?.certificate.chat ?? asTerminal;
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
