import { toProblem, VidimusError } from '../../common/errors';
import type { CardLink } from '../../iso7816/card-link';
import type { Evidence } from '../evidence';
import { gainAccess } from './access';
import { selectApplication } from './applications';
import { asksForEid, inspectEid, isIdCard, proveByVersion2 } from './eid';
import { inspectEmrtd } from './emrtd';
import { learnBufferSizes, readCardAccess } from './master-file';
import { Session, type SessionOptions } from './session';

export type ReadOptions = SessionOptions;

/**
 * Reads a document and gathers the proofs of its chip. It never throws and judges nothing: a read
 * that breaks off has `problem` set. The link stays open.
 */
export async function readChip(link: CardLink, options: ReadOptions = {}): Promise<Evidence> {
  return (await readInSession(link, options)).evidence;
}

/** Like `readChip`, for a caller that goes on talking to the chip. */
export async function readInSession(link: CardLink, options: ReadOptions): Promise<Session> {
  const session = new Session(link, options);
  const { evidence } = session;
  const { password, choices } = options;
  if (choices && Object.keys(choices).length > 0) evidence.choices = choices;
  if (password?.type === 'mrz') {
    const { type, ...printed } = password;
    evidence.printedMrz = printed;
  }
  try {
    await inspectionProcedure(session);
  } catch (error) {
    evidence.problem = toProblem(error, session.step);
  }
  evidence.tolerances.push(...session.files.tolerances);
  return session;
}

async function inspectionProcedure(session: Session): Promise<void> {
  const cardAccess = await readCardAccess(session);
  await learnBufferSizes(session);

  if (asksForEid(session, cardAccess)) return inspectEid(session, cardAccess);

  const opened = await gainAccess(session, cardAccess);
  if (opened.pace?.cam) await readAndRecheck(session, 'EF.CardSecurity');
  const selected = !opened.pace || (await selectApplication(session, 'emrtd'));
  const sod = selected && (await readAndRecheck(session, 'EF.SOD'));

  if (!sod && opened.pace && (await isIdCard(session, cardAccess))) {
    return inspectEid(session, cardAccess);
  }
  if (!selected) throw noApplication();
  await inspectEmrtd(session, opened);
  if (opened.pace) await proveByVersion2(session, cardAccess);
}

/** These files differ from document to document, so they tell whether the chip is still the same. */
async function readAndRecheck(session: Session, name: 'EF.SOD' | 'EF.CardSecurity') {
  const file = await session.read(name);
  if (file) session.onRestore(() => session.read(name));
  return file;
}

function noApplication(): VidimusError {
  return new VidimusError(
    'no-application',
    'The chip holds neither a travel document nor an eID.',
    'Check that this is the document, and that no other card lies on the reader.',
  );
}
