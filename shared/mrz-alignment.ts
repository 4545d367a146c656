import { isMrzState } from './countries';
import {
  checkedRanges,
  hasValidCheckDigit,
  LAYOUTS,
  MRZ_FORMATS,
  type MrzFormat,
  textAt,
  withoutFillers,
} from './mrz';

/** Typed text, laid into the lines of a format. Only the line with the dates may be short. */
export interface Alignment {
  format: MrzFormat;
  lines: (string | null)[];
  /** The last line holds a name that may go on. */
  open?: boolean;
}

/** Two dates with their check digits around the sex, allowing for letters that look like digits. */
const DATES = /(?=[\d<OQDILZSGB]{7}[A-Z<][\d<OQDILZSGB]{7})/g;

const MAX_PREFIX = 6;

/**
 * Finds the MRZ in `text`, whose lines are upper case. A space may be a filler or nothing, and `«`
 * one filler or two, so every reading is tried and the one that fits best is taken.
 */
export function align(text: string): Alignment | undefined {
  const spellings = new Set(
    [text.replace(/^ +| +$/gm, ''), text].flatMap((trimmed) =>
      ['<', '\n', ''].flatMap((space) =>
        ['<', '<<'].map((quote) => trimmed.replaceAll(' ', space).replaceAll('«', quote)),
      ),
    ),
  );
  let best: { alignment: Alignment; score: number } | undefined;
  for (const spelling of spellings) {
    for (const { index } of spelling.matchAll(DATES)) {
      if (!areDates(spelling.slice(index, index + 7), spelling.slice(index + 8, index + 15)))
        continue;
      for (const format of MRZ_FORMATS) {
        const candidate = alignAt(spelling, index, format);
        if (candidate && candidate.score > (best?.score ?? 0)) best = candidate;
      }
    }
  }
  return best?.alignment;
}

/** The line that is being typed, before it is long enough for `align`. */
export function alignBeginning(text: string): Alignment {
  const run = text.trimStart().replace(/[ «]/g, '<');
  const [first = '', second] = run.split(/\n+/);
  if (!opensMrz(first)) return { format: 'TD3', lines: [null, first] };
  const isCard = !first.startsWith('P') && /\d/.test(first.slice(5, 15));
  const format = isCard ? 'TD1' : first.startsWith('P') ? 'TD3' : 'TD2';
  const { width } = LAYOUTS[format];
  return { format, lines: [first.slice(0, width), second ?? first.slice(width)] };
}

/** A date of birth may be all fillers, but only a flawless date of expiry tells that from a name's end. */
function areDates(birth: string, expiry: string): boolean {
  const digits = (text: string) => text.replace(/\D/g, '').length;
  if (digits(birth) >= 3) return digits(expiry) >= 3;
  return /^\d\d[019]\d{4}$/.test(expiry) && hasValidCheckDigit(expiry);
}

function alignAt(text: string, dates: number, format: MrzFormat) {
  const { width, fields } = LAYOUTS[format];
  const start = dates - (fields.dateOfBirth[0]?.[1] ?? 0);
  if (start < 0 || text.slice(start, dates).includes('\n')) return undefined;
  const rest = text.slice(start).split('\n')[0] ?? '';
  const head = text.slice(0, start).trimEnd().split('\n').at(-1) ?? '';
  const lines = [firstLine(head, width), rest.slice(0, width)];
  let open = false;
  if (format === 'TD1') {
    if (lines[0] === null) return undefined;
    const tail = text.slice(start + Math.min(rest.length, width)).trimStart();
    const name = tail.split('\n')[0] ?? '';
    open = name.length < width && !name.endsWith('<<<') && !tail.includes('\n');
    lines.push(name.includes('<') || name.length >= width ? fit(name, width) : null);
  }

  const checks = Object.values(checkedRanges(format, lines))
    .filter((ranges) => ranges.every(([line, , end]) => (lines[line]?.length ?? 0) >= end))
    .map((ranges) => textAt(lines, ranges))
    .filter((field) => withoutFillers(field) !== '');
  const signs = [
    ...checks.map(hasValidCheckDigit),
    isMrzState(withoutFillers(textAt(lines, fields.nationality))),
    /^\d{7}[MF<X]\d{7}/.test(text.slice(dates)),
    rest.length === width || (format === 'TD1' && rest.length === 2 * width),
    head.length === width,
    lines[0] !== null && lines[0]?.startsWith('P') === (format === 'TD3'),
    start === 0 || text[start - 1] === '\n' || head.length === width,
  ];
  // Stray text hardly ever shows three of these signs.
  const score = signs.filter(Boolean).length - (rest.length > width && format !== 'TD1' ? 2.5 : 2);
  return { alignment: { format, lines, open }, score: score - (open ? 0.1 : 0) };
}

function opensMrz(text: string): boolean {
  return /^[PIACV][A-Z\d<]/.test(text) && isMrzState(withoutFillers(text.slice(2, 5)));
}

/** Drops a scanner's prefix, and mends the number of trailing fillers, which nobody can count. */
function firstLine(head: string, width: number): string | null {
  const fits = (line: string) => withoutFillers(line).length <= width;
  const suffixes = Array.from({ length: MAX_PREFIX }, (_, start) => head.slice(start));
  const last = head.length >= width ? [head.slice(-width)] : [];
  const line =
    (head.length === width && /^[PIACV]/.test(head) ? head : undefined) ??
    [...last.filter(() => !opensMrz(head)), ...suffixes].find((it) => opensMrz(it) && fits(it)) ??
    // Its state is not in the table, or was misread.
    [head, ...last].find((it) => /^[PIACV].{4}.*</.test(it) && fits(it));
  return line === undefined ? null : fit(line, width);
}

function fit(line: string, width: number): string {
  return line.slice(0, width).padEnd(width, '<');
}
