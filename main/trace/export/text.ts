import type { Finding } from '../../../shared/trace';
import type { Analysis } from '../analysis';
import { firstFault } from '../diagnose/diagnose';
import { explain, type ExplainedExchange } from '../explain/explain';
import { EXPORT_VERSION, REDACTED_NOTICE } from '../import/vidimus';

/** The trace for people to read. `importLog` reads it back. */
export function* textLines(analysis: Analysis): Generator<string> {
  yield* headerLines(analysis);
  let step: string | undefined;
  for (const call of analysis.calls) {
    const exchange = explain(call);
    if (exchange.step !== step) yield* ['', `== ${(step = exchange.step)}`];
    yield* exchangeLines(exchange);
  }
  yield '';
  yield* conclusionLines(analysis);
}

export function* headerLines({ calls, format, redacted }: Analysis): Generator<string> {
  yield `Vidimus trace, format ${EXPORT_VERSION}. Source: ${format}. Exchanges: ${calls.length}.`;
  if (redacted) yield `${REDACTED_NOTICE}.`;
}

export function* exchangeLines(exchange: ExplainedExchange): Generator<string> {
  const { index, startMs, durationMs, name, status, meaning, plain, masked } = exchange;
  if (exchange.afterReset && index > 0) yield '(card reset)';
  const time = `at ${startMs} ms, took ${durationMs} ms`;
  yield `#${index} ${time}: ${name} = ${status ? `${status} ` : ''}${meaning}`;
  const withheld = masked ? ' (PIN or PUK withheld)' : '';
  yield `  wire  > ${exchange.command}${withheld}`;
  yield `  wire  < ${exchange.response || '(no answer)'}`;
  if (!plain) return;
  yield `  plain > ${plain.command}${withheld}`;
  yield `  plain < ${plain.response || '(no valid answer)'}`;
}

/** The notes and the diagnosis. */
export function* conclusionLines({ notes, findings }: Analysis): Generator<string> {
  for (const { text } of notes) yield `Note: ${text}`;
  const first = firstFault(findings);
  if (!first) {
    yield 'Diagnosis: no exchange went wrong.';
    return;
  }
  yield `Diagnosis: ${describe(first)}`;
  yield `Remedy: ${first.remedy}`;
  const others = findings.filter((finding) => finding !== first);
  for (const finding of others.slice(0, 10)) yield `Also: ${describe(finding)}`;
  if (others.length > 10) yield `Also: ${others.length - 10} more.`;
}

function describe({ index, step, id, cause, recovered }: Finding): string {
  const past = recovered ? ' The terminal got past it.' : '';
  return `exchange ${index} (${step}), ${id}. ${cause}${past}`;
}
