import type { TimelineSpan } from '../../shared/trace';
import type { Call } from './calls';
import { stepOf } from './explain/explain';

/** The steps of a trace in order, with the time that each took. */
export function timelineOf(calls: readonly Call[]): TimelineSpan[] {
  const spans: TimelineSpan[] = [];
  let clock = calls[0]?.exchange.startMs ?? 0;
  for (const call of calls) {
    const { index, startMs, durationMs } = call.exchange;
    const step = call.exchange.step || stepOf(call);
    let span = spans.at(-1);
    if (span?.step !== step) {
      span = { step, firstIndex: index, exchanges: 0, startMs: clock, durationMs: 0, chipMs: 0 };
      spans.push(span);
    }
    clock = Math.max(clock, startMs + durationMs);
    span.exchanges++;
    span.chipMs += durationMs;
    span.durationMs = clock - span.startMs;
  }
  return spans;
}
