import type { ApduPair, Finding, LogNote } from '../../../shared/trace';
import { printable } from '../../common/text';
import type { Analysis } from '../analysis';
import type { Call } from '../calls';
import { firstFault } from '../diagnose/diagnose';
import { explain, type ExplainedExchange } from '../explain/explain';
import { EXPORT_VERSION } from '../import/vidimus';
import { plainOf } from '../wire';

export interface TraceJson {
  format: typeof EXPORT_VERSION;
  log: { format: string; redacted: boolean; documents: number; notes: LogNote[] };
  diagnosis: Finding | null;
  findings: Finding[];
  /** `plain` is there for an exchange in the clear too. It is null for one that stays encrypted. */
  exchanges: (Omit<ExplainedExchange, 'plain'> & { plain: ApduPair | null })[];
}

/** The trace for programs. `importLog` reads it back. */
export function traceJson({
  format,
  redacted,
  documents,
  notes,
  ...analysis
}: Analysis): TraceJson {
  return {
    format: EXPORT_VERSION,
    log: { format, redacted, documents, notes },
    diagnosis: firstFault(analysis.findings) ?? null,
    findings: analysis.findings,
    exchanges: analysis.calls.map(exchangeJson),
  };
}

const EXCHANGES_A_PIECE = 256;

/** `traceJson` with `more` members, as one line in pieces: a long trace outgrows any one string. */
export function* traceJsonLine(analysis: Analysis, more: object = {}): Generator<string> {
  const { calls } = analysis;
  const { exchanges, ...head } = traceJson({ ...analysis, calls: [] });
  yield `${printable(JSON.stringify({ ...more, ...head })).slice(0, -1)},"exchanges":[`;
  for (let start = 0; start < calls.length; start += EXCHANGES_A_PIECE) {
    const piece = calls.slice(start, start + EXCHANGES_A_PIECE).map(exchangeJson);
    yield (start > 0 ? ',' : '') + printable(JSON.stringify(piece)).slice(1, -1);
  }
  yield ']}\n';
}

function exchangeJson(call: Call): TraceJson['exchanges'][number] {
  return { ...explain(call), plain: plainOf(call.exchange) ?? null };
}
