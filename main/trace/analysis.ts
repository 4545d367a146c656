import type { Exchange, Finding, LogNote } from '../../shared/trace';
import { fromHex } from '../common/bytes';
import { VidimusError } from '../common/errors';
import { orUndefined } from '../lds/attempt';
import type { ChipFiles } from '../lds/files';
import { type Call, interpret } from './calls';
import { decrypt, type Decrypted } from './decrypt/decrypt';
import { MAX_KEYS, type Secrets } from './decrypt/keys';
import { diagnose } from './diagnose/diagnose';
import type { Log } from './import/log';
import { rebuildDocuments } from './rebuild';

/** A trace with all that follows from it, short of a verdict. */
export interface Analysis {
  /** The format of the log, or `live` for a read by this program. */
  format: string;
  redacted: boolean;
  calls: Call[];
  /** The whole files of the chosen document. */
  files: ChipFiles;
  /** How many different documents the trace read. */
  documents: number;
  findings: Finding[];
  notes: LogNote[];
  /** The terminal in the log ran BAC with the MRZ that was given. */
  usedMrz?: boolean;
}

export interface AnalysisOptions extends Secrets {
  /** Which of the documents in the log to take, counted from 1. The last by default. */
  document?: number | undefined;
}

/** For a trace that this program recorded, which has its plain form already. */
export function analyseRecording(exchanges: readonly Exchange[], format = 'live'): Analysis {
  const calls = interpret(exchanges);
  const { files = {} } = orUndefined(() => rebuildDocuments(calls).at(-1)) ?? {};
  const findings = diagnose(calls, files);
  return { format, redacted: false, calls, files, documents: 1, findings, notes: [] };
}

/** Throws `over-limit` or `unknown-document`. */
export function analyseLog(log: Log, options: AnalysisOptions = {}): Analysis {
  const { format, redacted } = log;
  const printed = [...new Set(log.keys)].slice(0, MAX_KEYS).map(fromHex);
  const keys = [...(options.keys ?? []), ...printed];
  const decrypted = decrypt(log.exchanges, redacted ? {} : { ...options, keys });
  const { calls, verifications } = decrypted;

  const documents = rebuildDocuments(calls);
  const chosen = options.document ?? documents.length;
  if (chosen > Math.max(documents.length, 1)) {
    throw new VidimusError(
      'unknown-document',
      `There is no document ${chosen}: the log holds ${documents.length}.`,
      'Choose one that it holds, or leave the choice out.',
    );
  }
  const { files = {}, incomplete = [] } = documents[chosen - 1] ?? {};
  // Half a response at the end of the file is no fault of the chip.
  const diagnosed = log.cutOff && calls.at(-1)?.status === '' ? calls.slice(0, -1) : calls;
  const findings = diagnose(diagnosed, files, verifications);

  const notes: LogNote[] = redacted ? [] : sealedNotes(decrypted, options);
  const note = (id: string, text: string) => notes.push({ id, text });
  if (redacted) note('redacted', 'The log is redacted, so it holds no files to judge.');
  if (log.cutOff) note('cut-off', 'The log is cut off. It was read as far as it goes.');
  if (log.damaged > 0) {
    note('damaged', `APDUs left out because a frame's CRC is wrong: ${log.damaged}.`);
  }
  if (incomplete.length > 0 && !redacted) {
    note('incomplete-files', `Read only in part, and left out: ${incomplete.join(', ')}.`);
  }
  if (documents.length > 1) {
    note(
      'several-documents',
      `The log holds ${documents.length} documents. This is number ${chosen}.`,
    );
  }
  const kept = redacted ? {} : files;
  const usedMrz = [...verifications.values()].some(({ sameMrz }) => sameMrz);
  return {
    format,
    redacted,
    calls,
    files: kept,
    documents: documents.length,
    findings,
    notes,
    usedMrz,
  };
}

const KEYS = 'the session keys (KSenc and KSmac), the shared secret or the ephemeral private key';

function sealedNotes({ sealed }: Decrypted, { mrzInformation, keys }: Secrets): LogNote[] {
  const openers = new Set(sealed.map(({ opener }) => opener));
  return [...openers].map((opener) => {
    const runs = sealed.filter((run) => run.opener === opener);
    const count = runs.reduce((sum, run) => sum + run.count, 0);
    const stay = count === 1 ? '1 exchange stays' : `${count} exchanges stay`;
    const what = `${stay} encrypted, from number ${runs[0]?.from ?? 0} on`;
    if (opener === 'BAC') {
      return mrzInformation
        ? { id: 'wrong-mrz', text: `${what}: the MRZ is not the one with which BAC was run.` }
        : {
            id: 'needs-mrz',
            text: `${what}. The session was opened by BAC, so the MRZ decrypts it.`,
          };
    }
    if (keys?.length) {
      const counter = opener === 'unknown' ? ' After BAC, give the counter as well.' : '';
      return { id: 'wrong-keys', text: `${what}: none of the keys fits that session.${counter}` };
    }
    const text =
      opener === 'unknown'
        ? `${what}. The log does not show how the session began, so it takes its keys (KSenc and KSmac) and, after BAC, its counter.`
        : `${what}. The keys come from ${opener}, so the password is not enough: it takes ${KEYS}.`;
    return { id: 'needs-keys', text };
  });
}
