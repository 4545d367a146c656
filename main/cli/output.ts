import type { Problem } from '../../shared/problem';
import type { Result } from '../../shared/report';
import type { TreeNode } from '../../shared/tree';
import { printable } from '../common/text';

export const EXIT_USAGE = 2;

/** A document of which nothing could be checked is undetermined. */
export const EXIT_CODES: Record<Result, number> = {
  successful: 0,
  failed: 1,
  undetermined: 3,
  'not-supported': 3,
  aborted: 4,
};

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;
export type Colour = keyof typeof COLOURS;

/** A piece of a line. Only here can a colour be asked for: escapes in the text never take effect. */
export type Span = string | { text: string; colour: Colour };

function write(stream: NodeJS.WriteStream, spans: Span[]): void {
  const coloured = stream.isTTY && !process.env.NO_COLOR;
  const pieces = spans.map((span) => {
    if (typeof span === 'string') return printable(span);
    const text = printable(span.text);
    return coloured ? `\x1b[${COLOURS[span.colour]}m${text}\x1b[0m` : text;
  });
  stream.write(`${pieces.join('').trimEnd()}\n`);
}

/** One line on standard output. */
export function print(...spans: Span[]): void {
  write(process.stdout, spans);
}

/** One line of progress or warning on standard error. */
export function printNote(...spans: Span[]): void {
  write(process.stderr, spans);
}

/** One line of JSON. The escapes that `printable` adds are JSON's own, so the value is unchanged. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

export function printProblem({ message, remedy }: Problem): void {
  printNote({ text: 'vidimus: ', colour: 'red' }, message);
  printNote(remedy);
}

/** Rows in aligned columns. */
export function printTable(rows: Span[][], indent = ''): void {
  const widthOf = (cell: Span): number =>
    printable(typeof cell === 'string' ? cell : cell.text).length;
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(cell))));
  }
  for (const row of rows) {
    const gap = (cell: Span, i: number): string => ' '.repeat((widths[i] ?? 0) - widthOf(cell) + 2);
    print(indent, ...row.flatMap((cell, i) => [cell, gap(cell, i)]));
  }
}

export function printTree(nodes: readonly TreeNode[], indent = ''): void {
  for (const { label, value, children } of nodes) {
    print(indent, label, value === undefined ? '' : `: ${value}`);
    if (children) printTree(children, `${indent}  `);
  }
}
