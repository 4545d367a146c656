// The `mrz` package takes only whole zones, and has no value for a field whose state, date or
// check digit is irregular. Keys need those fields as printed, and typing needs single lines.

export type MrzFormat = 'TD1' | 'TD2' | 'TD3';

/** What the access keys are derived from, in the characters that are printed. */
export interface MrzKey {
  /** Whole, even if longer than nine characters, and without trailing fillers. */
  documentNumber: string;
  /** YYMMDD, perhaps with fillers. */
  dateOfBirth: string;
  dateOfExpiry: string;
  /** The three printed check digits, right or wrong. They are computed if absent. */
  checkDigits?: string;
  /** The whole lines that were given, in order. A line that was not is null. */
  lines?: (string | null)[];
}

export type MrzField =
  | 'code'
  | 'issuingState'
  | 'name'
  | 'documentNumber'
  | 'nationality'
  | 'dateOfBirth'
  | 'sex'
  | 'dateOfExpiry'
  | 'optionalData'
  | 'composite';

/** A line and the columns from `start` up to `end`, all counted from 0. */
export type Range = readonly [line: number, start: number, end: number];

interface Layout {
  width: number;
  height: number;
  /** A field that has a check digit ends with it. */
  fields: Record<MrzField, Range[]>;
  /** What the composite check digit covers. */
  covered: Range[];
}

function twoLines(width: number): Layout {
  return {
    width,
    height: 2,
    fields: {
      code: [[0, 0, 2]],
      issuingState: [[0, 2, 5]],
      name: [[0, 5, width]],
      documentNumber: [[1, 0, 10]],
      nationality: [[1, 10, 13]],
      dateOfBirth: [[1, 13, 20]],
      sex: [[1, 20, 21]],
      dateOfExpiry: [[1, 21, 28]],
      optionalData: [[1, 28, width - 1]],
      composite: [[1, width - 1, width]],
    },
    covered: [
      [1, 0, 10],
      [1, 13, 20],
      [1, 21, width - 1],
    ],
  };
}

/** Doc 9303 parts 4, 5 and 6. */
export const LAYOUTS: Record<MrzFormat, Layout> = {
  TD3: twoLines(44),
  TD2: twoLines(36),
  TD1: {
    width: 30,
    height: 3,
    fields: {
      code: [[0, 0, 2]],
      issuingState: [[0, 2, 5]],
      documentNumber: [[0, 5, 15]],
      dateOfBirth: [[1, 0, 7]],
      sex: [[1, 7, 8]],
      dateOfExpiry: [[1, 8, 15]],
      nationality: [[1, 15, 18]],
      optionalData: [
        [0, 15, 30],
        [1, 18, 29],
      ],
      composite: [[1, 29, 30]],
      name: [[2, 0, 30]],
    },
    covered: [
      [0, 5, 30],
      [1, 0, 7],
      [1, 8, 15],
      [1, 18, 29],
    ],
  },
};

export const MRZ_FORMATS = Object.keys(LAYOUTS) as MrzFormat[];

type Lines = readonly (string | null)[];

/** Doc 9303-3 section 4.9. */
export function checkDigit(text: string): string {
  let sum = 0;
  for (let i = 0; i < text.length; i++) {
    sum += (parseInt(text.charAt(i), 36) || 0) * ([7, 3, 1][i % 3] ?? 0);
  }
  return String(sum % 10);
}

export function withoutFillers(text: string): string {
  let end = text.length;
  while (text[end - 1] === '<') end--;
  return text.slice(0, end);
}

export function textAt(lines: Lines, ranges: readonly Range[]): string {
  return ranges.map(([line, start, end]) => lines[line]?.slice(start, end) ?? '').join('');
}

/** Where each field that has a check digit lies, the digit last. */
export function checkedRanges(format: MrzFormat, lines: Lines) {
  const { fields, covered } = LAYOUTS[format];
  return {
    documentNumber: numberRanges(format, lines),
    dateOfBirth: fields.dateOfBirth,
    dateOfExpiry: fields.dateOfExpiry,
    optionalData: format === 'TD3' ? fields.optionalData : [],
    composite: [...covered, ...fields.composite],
  };
}

/** A long number has a filler for its check digit and goes on in the optional data (9303-5 4.2.2). */
function numberRanges(format: MrzFormat, lines: Lines): Range[] {
  const { documentNumber, optionalData } = LAYOUTS[format].fields;
  const [number, optional] = [documentNumber[0], optionalData[0]];
  if (format === 'TD3' || !number || !optional || !textAt(lines, [number]).endsWith('<')) {
    return documentNumber;
  }
  const rest = textAt(lines, [optional]).split('<')[0] ?? '';
  return rest.length < 2
    ? documentNumber
    : [
        [number[0], number[1], number[2] - 1],
        [optional[0], optional[1], optional[1] + rest.length],
      ];
}

/** `field` ends with its check digit. An empty field may have a filler for one. */
export function hasValidCheckDigit(field: string): boolean {
  return withoutFillers(field) === '' || checkDigit(field.slice(0, -1)) === field.slice(-1);
}

export function keyOf(format: MrzFormat, lines: Lines): MrzKey {
  const ranges = checkedRanges(format, lines);
  const number = textAt(lines, ranges.documentNumber);
  const birth = textAt(lines, ranges.dateOfBirth);
  const expiry = textAt(lines, ranges.dateOfExpiry);
  return {
    documentNumber: withoutFillers(number.slice(0, -1)),
    dateOfBirth: birth.slice(0, -1),
    dateOfExpiry: expiry.slice(0, -1),
    checkDigits: number.slice(-1) + birth.slice(-1) + expiry.slice(-1),
  };
}

/** The document number padded to nine characters, and its check digit: ID_PICC after BAC. */
export function numberWithCheckDigit(key: MrzKey): string {
  const number = key.documentNumber.padEnd(9, '<');
  return number + (key.checkDigits?.[0] ?? checkDigit(number));
}

/** The text that BAC and PACE hash into their keys (Doc 9303-11 section 9.7). */
export function mrzInformation(key: MrzKey): string {
  const dates = [key.dateOfBirth, key.dateOfExpiry].map(
    (date, i) => date + (key.checkDigits?.[i + 1] ?? checkDigit(date)),
  );
  return numberWithCheckDigit(key) + dates.join('');
}
