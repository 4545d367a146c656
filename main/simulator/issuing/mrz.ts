import {
  checkDigit,
  LAYOUTS,
  MRZ_FORMATS,
  textAt,
  type MrzField,
  type MrzFormat,
} from '../../../shared/mrz';
import type { Blueprint } from '../blueprint';

const fill = (text: string, length: number): string =>
  text.replaceAll(' ', '<').padEnd(length, '<').slice(0, length);
export const checked = (field: string): string => field + checkDigit(field);

/** The machine readable zone of Doc 9303 parts 4, 5 and 6, as DG1 holds it and as it is printed. */
export function printMrz({ holder, document, hooks }: Blueprint) {
  const { format, number } = document;
  const { width } = LAYOUTS[format];
  const head = fill(document.code, 2) + fill(document.issuingState, 3);
  const name = `${holder.surname}<<${holder.givenNames}`;
  const nationality = fill(holder.nationality, 3);
  const dates =
    checked(holder.dateOfBirth.slice(2)) + holder.sex + checked(document.dateOfExpiry.slice(2));

  // A long number has a filler for its check digit, and goes on in the optional data.
  const long = number.length > 9;
  const numberField = long ? `${number.slice(0, 9)}<` : checked(fill(number, 9));
  const optional = (long ? `${checked(number).slice(9)}<` : '') + document.optionalData;

  const optionalField = format === 'TD3' ? checked(fill(optional, 14)) : optional;
  const lines =
    format === 'TD1'
      ? [head + numberField + optional, dates + nationality, name]
      : [head + name, numberField + nationality + dates + optionalField];
  const filled = lines.map((line) => fill(line, width));
  const stored = hooks.mrz.reduce((mrz, edit) => edit(mrz), withComposite(format, filled));
  return { stored, printed: hooks.printedMrz.reduce((mrz, edit) => edit(mrz), stored) };
}

/** The lines with `text` written into a field, and the composite check digit made right again. */
export function overwrite(lines: string[], field: MrzField, text: string, offset = 0): string[] {
  const format = MRZ_FORMATS.find((it) => LAYOUTS[it].width === lines[0]?.length) ?? 'TD3';
  const [line, first = 0] = LAYOUTS[format].fields[field][0] ?? [];
  const start = first + offset;
  const edited = lines.map((old, i) =>
    i === line ? old.slice(0, start) + text + old.slice(start + text.length) : old,
  );
  return withComposite(format, edited);
}

function withComposite(format: MrzFormat, lines: string[]): string[] {
  const digit = checkDigit(textAt(lines, LAYOUTS[format].covered));
  return lines.map((line, i) => (i === 1 ? line.slice(0, -1) + digit : line));
}
