import {
  checkedRanges,
  hasValidCheckDigit,
  keyOf,
  LAYOUTS,
  type MrzKey,
  mrzInformation,
  type Range,
  textAt,
  withoutFillers,
} from './mrz';
import { align, alignBeginning, type Alignment } from './mrz-alignment';
import type { Message } from './report';

export type CheckedField = keyof ReturnType<typeof checkedRanges>;

/** A field that disagrees with its check digit. Some states print such ones, so it only warns. */
export interface KeyFault {
  field: CheckedField;
  /** The field with its check digit. */
  typed: string;
  /** The same with look-alikes exchanged (O and 0, I and 1, B and 8), if it then agrees. */
  suggestion?: string;
  message: Message;
}

export type KeyInput =
  | { kind: 'can'; can: string }
  | {
      kind: 'mrz';
      key: MrzKey;
      faults: KeyFault[];
      /** The whole input with every suggestion taken. Absent if there is none. */
      corrected?: string;
      /** True once every line of the MRZ is there: a scanner has no more to send. */
      whole: boolean;
    }
  /** No key yet. `message` says what is missing; `faults` cover the fields typed so far. */
  | { kind: 'incomplete'; message: Message; faults: KeyFault[] };

const MAX_INPUT = 1000;
const DIGIT_FOR: Partial<Record<string, string>> = Object.fromEntries(
  ['O0', 'I1', 'B8', 'S5', 'Z2', 'G6', 'Q0', 'D0', 'L1'].map(([letter = '', digit]) => [
    letter,
    digit,
  ]),
);
const LETTER_FOR: Partial<Record<string, string>> = {
  0: 'O',
  1: 'I',
  8: 'B',
  5: 'S',
  2: 'Z',
  6: 'G',
};

/**
 * Reads a key as people and scanners enter it: the MRZ in lines or as one run, its second line
 * alone, the number and two dates, or a CAN. It never throws, and is quick enough for every key press.
 */
export function parseKeyInput(text: string): KeyInput {
  const plain = withoutFraming(text.slice(0, MAX_INPUT));
  const can = /^(?:CAN)?(\d{6})$/.exec(plain.replace(/\s/g, ''))?.[1];
  if (can) return { kind: 'can', can };

  const [number = '', birth = '', expiry = '', ...more] = plain.trim().split(/[\s,;|]+/);
  if (more.length === 0 && DATE_LIKE.test(birth) && DATE_LIKE.test(expiry)) {
    return parseKeyFields(number, birth, expiry);
  }
  const information = parseInformation(plain.trim());
  if (information) return { kind: 'mrz', key: information, faults: [], whole: false };

  const characters = plain.replace(/\t/g, '\n').replace(/[^A-Z\d<« \n]/g, '');
  const alignment = align(characters);
  if (alignment) return fromAlignment(alignment);
  const key = plain.trim() === '' ? 'key.empty' : 'key.incomplete';
  return { kind: 'incomplete', message: { key }, faults: faultsOf(alignBeginning(characters)) };
}

/** The three fields of the key. Dates are YYMMDD, YYYY-MM-DD, YYYYMMDD or DD.MM.YYYY. */
export function parseKeyFields(number: string, birth: string, expiry: string): KeyInput {
  const documentNumber = withoutFillers(withoutFraming(number).trim().replace(/[ «-]/g, '<'));
  const [dateOfBirth, dateOfExpiry] = [parseDate(birth), parseDate(expiry)];
  const refuse = (key: string, typed: string): KeyInput => ({
    kind: 'incomplete',
    message: { key, values: { typed } },
    faults: [],
  });
  if (!/^[A-Z\d<]{1,23}$/.test(documentNumber)) return refuse('key.bad-number', number);
  if (!dateOfBirth) return refuse('key.bad-birth', birth);
  if (!dateOfExpiry) return refuse('key.bad-expiry', expiry);
  const key = { documentNumber, dateOfBirth, dateOfExpiry };
  return { kind: 'mrz', key, faults: [], whole: false };
}

/** Drops what scanners put around the text: control characters, symbology codes and labels. */
function withoutFraming(text: string): string {
  return text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/\r\n?|\\R\\N|\\[RN]|[\u2028\u2029]/g, '\n')
    .replace(/[‹〈⟨]|&LT;/g, '<')
    .replace(/(?![\n\t])[\p{Cc}\p{Cf}]/gu, '')
    .replace(/^ *(?:\][A-Z]\d|[A-Z\d ]{1,20}[:=] ?)/gm, '');
}

const DATE_LIKE = /^(?:[\d<]{6}|\d{8}|\d{1,4}[-./]\d{1,2}[-./]\d{1,4})$/;

function parseDate(typed: string): string | undefined {
  const text = withoutFraming(typed).trim().replaceAll('«', '<');
  const [, day, month, year] = /^(\d\d?)\.(\d\d?)\.\d\d(\d\d)$/.exec(text) ?? [];
  const parts = year
    ? [year, month, day]
    : (
        /^\d\d(\d\d)[-/](\d\d?)[-/](\d\d?)$/.exec(text) ??
        /^(?:19|20)?([\d<]{2})([\d<]{2})([\d<]{2})$/.exec(text)
      )?.slice(1);
  const date = parts?.map((part = '') => part.padStart(2, '0')).join('');
  const isPossible = date && !(Number(date.slice(2, 4)) > 12 || Number(date.slice(4)) > 31);
  return isPossible || date === '999999' ? date : undefined;
}

/** The MRZ information as other tools print it: each of the three fields with its check digit. */
function parseInformation(text: string): MrzKey | undefined {
  const [, number, dateOfBirth, dateOfExpiry] =
    /^([A-Z\d<]{9,23})\d([\d<]{6})\d(\d{6})\d$/.exec(text) ?? [];
  if (!number || !dateOfBirth || !dateOfExpiry) return undefined;
  const key = { documentNumber: withoutFillers(number), dateOfBirth, dateOfExpiry };
  return mrzInformation(key) === text ? key : undefined;
}

function fromAlignment({ format, lines: typed, open }: Alignment): KeyInput {
  const { width, fields } = LAYOUTS[format];
  // No check digit covers these fields, and no digit belongs in them.
  const lines = [...fields.issuingState, ...fields.nationality, ...fields.name].reduce(
    (mended, range) => replaceAt(mended, [range], exchange(textAt(mended, [range]), LETTER_FOR)),
    typed,
  );
  const faults = faultsOf({ format, lines });
  const ranges = checkedRanges(format, lines);
  const corrected = faults.reduce(
    (mended, { field, suggestion }) =>
      suggestion ? replaceAt(mended, ranges[field], suggestion) : mended,
    lines,
  );
  const given = lines.map((line) => (line?.length === width ? line : null));
  return {
    kind: 'mrz',
    key: { ...keyOf(format, lines), ...(given.some(Boolean) && { lines: given }) },
    faults,
    ...(corrected !== lines && { corrected: corrected.filter(Boolean).join('\n') }),
    whole: given.every(Boolean) && !open,
  };
}

function faultsOf({ format, lines }: Alignment): KeyFault[] {
  const faults: KeyFault[] = [];
  const isComplete = (line: number) => lines[line]?.length === LAYOUTS[format].width;
  const checked = Object.entries(checkedRanges(format, lines)) as [CheckedField, Range[]][];
  for (const [field, ranges] of checked) {
    const typed = textAt(lines, ranges);
    const isTyped = ranges.every(([line, , end]) => (lines[line]?.length ?? 0) >= end);
    // The rest of a long number may be yet to come.
    const isOpen =
      field === 'documentNumber' &&
      format !== 'TD3' &&
      (ranges.length > 1 || typed.endsWith('<')) &&
      !isComplete(ranges[0]?.[0] ?? 0);
    // A wrong field spoils the composite digit too, which then points at nothing new.
    if (!isTyped || isOpen || isRight(field, typed) || (field === 'composite' && faults.length > 0))
      continue;
    const suggestion = lookAlikes(field, typed).find((text) => isRight(field, text));
    const key = suggestion && field !== 'composite' ? 'key.look-alike' : 'key.check-digit';
    const values = { field, typed: typed.slice(0, -1), suggestion: suggestion ?? '' };
    faults.push({ field, typed, ...(suggestion && { suggestion }), message: { key, values } });
  }
  return faults;
}

function isRight(field: CheckedField, text: string): boolean {
  return hasValidCheckDigit(text) && !(field.startsWith('date') && /[A-Z]/.test(text));
}

/** Likeliest first: letters that are digits, before digits that are letters. */
function lookAlikes(field: CheckedField, typed: string): string[] {
  if (field.startsWith('date')) return [exchange(typed, DIGIT_FOR)];
  const body = typed.slice(0, -1);
  const digit = exchange(typed.slice(-1), DIGIT_FOR);
  if (field === 'composite') return [body + digit];
  const { O, I, B } = DIGIT_FOR;
  const tables = [{ O, I, B }, { 0: 'O', 1: 'I', 8: 'B' }, DIGIT_FOR, LETTER_FOR];
  const singly = (table: typeof DIGIT_FOR) =>
    Array.from(body, (sign, i) => body.slice(0, i) + exchange(sign, table) + body.slice(i + 1));
  return [body, exchange(body, { O }), ...tables.flatMap(singly)].map((text) => text + digit);
}

function exchange(text: string, table: typeof DIGIT_FOR): string {
  return text.replace(/./g, (character) => table[character] ?? character);
}

function replaceAt(lines: Alignment['lines'], ranges: Range[], text: string): Alignment['lines'] {
  const result = [...lines];
  let used = 0;
  for (const [index, start, end] of ranges) {
    const line = result[index];
    if (line)
      result[index] =
        line.slice(0, start) + text.slice(used, (used += end - start)) + line.slice(end);
  }
  return result;
}
