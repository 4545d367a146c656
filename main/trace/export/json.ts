import type { ApduPair, Finding, LogNote } from '../../../shared/trace';
import type { Analysis } from '../analysis';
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
    exchanges: analysis.calls.map((call) => ({
      ...explain(call),
      plain: plainOf(call.exchange) ?? null,
    })),
  };
}
