import type { Password } from '../../shared/inspection';
import { mrzInformation } from '../../shared/mrz';
import { dumpEvidence } from '../inspection/dump/evidence';
import type { Evidence } from '../inspection/evidence';
import { decodeInspection, isSavedInspection } from '../inspection/saved/saved-inspection';
import { type Analysis, analyseLog, analyseRecording } from '../trace/analysis';
import { parseKeys } from '../trace/decrypt/keys';
import { importLog, type Log } from '../trace/import/log';
import { maskPin } from '../trace/mask';

/** Another tool's log, or a saved inspection with its trace. */
export type OpenedLog = { log: Log } | { saved: Evidence };

/** Whatever files came before one of these, the log must not end in a pass. */
const SIGNS_OF_FORGERY = ['sm-stripped', 'bad-response-mac', 'ca-keys-differ'];

export interface LogRequest {
  /** Only an MRZ decrypts anything, and only after BAC. */
  password?: Password | undefined;
  /** As `parseKeys` takes them. */
  keys?: string | undefined;
  document?: number | undefined;
}

/** Throws what `importLog` and `decodeInspection` throw. */
export async function openLog(bytes: Uint8Array, passphrase?: string): Promise<OpenedLog> {
  if (isSavedInspection(bytes)) return { saved: await decodeInspection(bytes, { passphrase }) };
  return { log: importLog(bytes) };
}

/** The explained trace, and evidence for the judge. Throws `bad-key` or what `analyseLog` throws. */
export function explainLog(
  opened: OpenedLog,
  { password, keys = '', document }: LogRequest = {},
): { analysis: Analysis; evidence: Evidence } {
  if ('saved' in opened) {
    // Any program may have written the file.
    const trace = opened.saved.trace.map((exchange, index) => maskPin({ ...exchange, index }));
    return { analysis: analyseRecording(trace, 'saved inspection'), evidence: opened.saved };
  }

  const analysis = analyseLog(opened.log, {
    mrzInformation: password?.type === 'mrz' ? mrzInformation(password) : undefined,
    keys: parseKeys(keys),
    document,
  });
  const evidence = dumpEvidence(analysis.files, 'log');
  evidence.trace = analysis.calls.map(({ exchange }) => exchange);
  // Only then is the MRZ known to be that of the document that is judged.
  if (password?.type === 'mrz' && analysis.usedMrz && analysis.documents === 1) {
    const { type, ...printed } = password;
    evidence.printedMrz = printed;
  }
  const lasting = analysis.findings.filter(({ recovered }) => !recovered);
  // A read that failed before it had the holder's data says nothing about the document.
  const hasData = analysis.files.DG1 ?? analysis.files['EF.SOD'];
  const fault = hasData ? lasting.find(({ id }) => SIGNS_OF_FORGERY.includes(id)) : lasting[0];
  if (fault) {
    const { id, cause, remedy, step } = fault;
    evidence.problem = { code: id, message: cause, remedy, step };
  }
  return { analysis, evidence };
}
