import type { Trial } from '../../shared/inspection';
import type {
  AccessChoice,
  Departure,
  SecurityInfoColumn,
  TimelineSpan,
  WalkThrough,
} from '../../shared/trace';
import type { Call } from '../trace/calls';
import { explain } from '../trace/explain/explain';
import { decodeApdus } from '../trace/explain/tree';
import { exchangeLines, headerLines } from '../trace/export/text';
import type { Analysis } from '../trace/analysis';
import { print, printTable, printTree, type Span } from './output';

const SEVERITY_COLOURS = { warning: 'yellow', error: 'red' } as const;
const LANES = { terminal: 'Terminal', chip: 'Chip', 'to-chip': '   -->', 'to-terminal': '   <--' };
const WITHHELD = {
  off: '(secret: see --secrets)',
  pin: '(never recorded: it would give away the PIN or PUK)',
  unknown: '(not in this trace)',
};
const BAR_WIDTH = 30;

const milliseconds = (ms: number): string => `${ms.toFixed(1).padStart(8)} ms`;

function heading(text: string): void {
  print();
  print({ text: `== ${text}`, colour: 'bold' });
}

/** One line for each exchange, or its bytes too, or its decoded fields as well. */
export function printExchanges(
  analysis: Analysis,
  calls: Call[],
  detail: 'brief' | 'bytes' | 'tree',
) {
  for (const line of headerLines(analysis)) print(line);
  let step: string | undefined;
  for (const call of calls) {
    const exchange = explain(call);
    if (exchange.step !== step) heading((step = exchange.step));
    for (const line of exchangeLines(exchange)) {
      const isBytes = line.startsWith(' ');
      if (isBytes && detail === 'brief') continue;
      print(isBytes || exchange.severity !== 'error' ? line : { text: line, colour: 'red' });
    }
    if (detail === 'tree') printFields(call);
  }
}

function printFields(call: Call): void {
  const apdus = decodeApdus(call).filter(({ tree }) => tree.length > 0);
  printTree(
    apdus.map(({ form, part, tree }) => ({ label: `${form} ${part}`, children: tree })),
    '    ',
  );
}

export function printTimeline(spans: readonly TimelineSpan[]): void {
  heading('Timeline');
  const longest = spans.reduce((most, { durationMs }) => Math.max(most, durationMs), 0);
  if (longest === 0) {
    print('This trace has no times.');
    return;
  }
  printTable([
    ['Step', 'Exchanges', 'In all', 'Link and chip'],
    ...spans.map(({ step, exchanges, durationMs, chipMs }) => [
      step,
      String(exchanges),
      milliseconds(durationMs),
      milliseconds(chipMs),
      '#'.repeat(Math.ceil((BAR_WIDTH * durationMs) / longest)),
    ]),
  ]);
}

export function printSecurityInfos(columns: readonly SecurityInfoColumn[]): void {
  const flag = (indent: string, departures: Departure[]): void => {
    for (const { severity, text, clause } of departures) {
      print(indent, { text: `! ${text} (${clause})`, colour: SEVERITY_COLOURS[severity] });
    }
  };
  for (const { file, read, entries, departures } of columns) {
    heading(`SecurityInfos of ${file}`);
    if (!read) print('Not on the chip, or not read.');
    flag('', departures);
    for (const entry of entries) {
      printTree([entry.tree]);
      flag('  ', entry.departures);
    }
  }
}

export function printAccessChoice({ offers, protocol, reason }: AccessChoice): void {
  heading('Suites');
  printTable(
    offers.map(({ suite, parameterId, parameters, chosen }) => [
      suite,
      String(parameterId ?? ''),
      parameters,
      chosen ? 'chosen' : '',
    ]),
  );
  print(
    protocol ? `Opened by ${protocol}. ${reason ?? ''}` : 'Neither PACE nor BAC opened the chip.',
  );
}

export function printWalkThroughs(runs: readonly WalkThrough[]): void {
  for (const { title, steps } of runs) {
    heading(`Walk-through of ${title}`);
    for (const { lane, text, exchange, failed, values } of steps) {
      const words: Span = failed ? { text, colour: 'red' } : text;
      print(LANES[lane].padEnd(10), words, exchange === undefined ? '' : ` (#${exchange})`);
      for (const { label, value, withheld = 'unknown' } of values) {
        print(' '.repeat(12), `${label} = ${value ?? WITHHELD[withheld]}`);
      }
    }
  }
}

export function printTrial({ protocol, parameterId, problem, commands, durationMs }: Trial): void {
  print(
    protocol.padEnd(36),
    String(parameterId ?? '').padStart(3),
    milliseconds(durationMs),
    `  ${commands} commands  `,
    problem
      ? { text: `failed: ${problem.message}`, colour: 'red' }
      : { text: 'opened', colour: 'green' },
  );
}
