import type { BenchResult, BenchUpdate, TraceRow } from '../../shared/ipc/workbench';
import type { Report } from '../../shared/report';
import type { Exchange, ProtocolValue } from '../../shared/trace';
import { VidimusError } from '../common/errors';
import type { Evidence } from '../inspection/evidence';
import { portraitOf } from '../inspection/pictures';
import { type Analysis, analyseRecording } from '../trace/analysis';
import type { Call } from '../trace/calls';
import { firstFault } from '../trace/diagnose/diagnose';
import { explain } from '../trace/explain/explain';
import { reviewSecurityInfos } from '../trace/security-infos/review';
import { timelineOf } from '../trace/timeline';
import { walkThrough } from '../trace/walk-through/walk-through';
import { accessChoiceOf } from './access-choice';
import type { OpenSession } from './inspect';

/** Small enough that passing one message on does not hold up the main process. */
const ROWS_AT_ONCE = 2000;
const MAX_SPANS = 200;

/** The trace that the workbench shows: a read as it grows, with its open channel, or a log. */
export class Bench {
  session: OpenSession | undefined;

  private readonly recorded: Exchange[] = [];
  private current: Analysis | undefined;
  /** The first row that the window does not have in its latest form. */
  private unsent = 0;

  get analysis(): Analysis {
    return (this.current ??= analyseRecording(this.recorded));
  }

  show(log: Analysis): void {
    this.current = log;
  }

  readonly record = (exchange: Exchange): void => {
    this.recorded[exchange.index] = exchange;
    this.unsent = Math.min(this.unsent, exchange.index);
    this.current = undefined;
  };

  sendRows(send: (update: BenchUpdate) => void): void {
    const { calls } = this.analysis;
    for (; this.unsent < calls.length; this.unsent += ROWS_AT_ONCE) {
      send({ rows: calls.slice(this.unsent, this.unsent + ROWS_AT_ONCE).map(rowOf) });
    }
    this.unsent = calls.length;
  }

  async result(evidence: Evidence, report: Report, values?: ProtocolValue[]): Promise<BenchResult> {
    const { analysis } = this;
    const { calls, findings, notes, documents } = analysis;
    const longest = timelineOf(calls).sort((a, b) => b.durationMs - a.durationMs);
    return {
      documents,
      report,
      // The report already says so if the image is damaged.
      portrait: await portraitOf(evidence.files).catch(() => undefined),
      diagnosis: firstFault(findings),
      findings,
      notes,
      securityInfos: reviewSecurityInfos(evidence.files),
      access: accessChoiceOf(analysis, evidence.access),
      walkThroughs: walkThrough(calls, values),
      timeline: longest.slice(0, MAX_SPANS).sort((a, b) => a.firstIndex - b.firstIndex),
      channelOpen: this.session !== undefined,
    };
  }

  /** Throws `channel-closed`, and whatever the link and secure messaging throw. */
  async send(command: Uint8Array): Promise<Uint8Array> {
    if (this.session) return this.session.send(command);
    throw new VidimusError('channel-closed', 'No channel is open.', 'Read the document again.');
  }

  async release(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    await session?.close();
  }
}

export function rowOf(call: Call): TraceRow {
  const { index, step, startMs, durationMs, name, status, meaning, severity } = explain(call);
  const protection = call.exchange.plain ? 'open' : call.secured ? 'sealed' : 'none';
  return { index, step, startMs, durationMs, name, status, meaning, severity, protection };
}
