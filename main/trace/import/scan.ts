/** No line that holds an APDU is longer, even as `0x00, ` for each byte. */
const MAX_LINE = 500_000;

/** The trimmed lines that are not empty, without making a list of them. */
export function* linesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = end - start > MAX_LINE ? '' : text.slice(start, end).trim();
    if (line) yield line;
    start = end + 1;
  }
}

/** The usual case, which needs no look at each byte. */
const PLAIN_BYTES = /^ ?(?:[0-9A-F]{2} ?)*$/;
const HEX_GROUP = /[ \t,:[]{0,8}(?:0x)?([0-9a-f]+)(?![0-9a-z]|\.\d| ?(?:ms|bytes)\b)/iy;

/** The bytes that open `text`, written as `00A4`, `00 a4`, `00:A4` or `[0x00, 0xA4]`. */
export function leadingHex(text: string): { hex: string; rest: string } {
  // Replacing the spaces would leave a chain of one small string for each byte on the heap.
  if (PLAIN_BYTES.test(text)) return { hex: text.split(' ').join(''), rest: '' };
  const groups: string[] = [];
  let end = (HEX_GROUP.lastIndex = 0);
  for (let match; (match = HEX_GROUP.exec(text)); end = HEX_GROUP.lastIndex) {
    const [, digits = ''] = match;
    if (digits.length % 2 !== 0) break;
    groups.push(digits);
  }
  return { hex: groups.join('').toUpperCase(), rest: text.slice(end) };
}

export const hexOf = (text: string): string => leadingHex(text).hex;

/** The first `count` bytes of a row of a hex dump, whose ASCII column may look like hex too. */
export function dumpRow(row: string, count: number): string | undefined {
  const cells = row.split(/\s+/, count);
  const whole = cells.length === count && cells.every((cell) => /^[0-9a-f]{2}$/i.test(cell));
  return whole ? cells.join('').toUpperCase() : undefined;
}

const TIME_OF_DAY = /(?<![\d:])(\d\d?):(\d\d):(\d\d[.,]\d+)/;

/** Milliseconds since midnight, from a time stamp near the start of a line. */
export function timeOfDay(line: string): number | undefined {
  const [, hours, minutes, seconds] = TIME_OF_DAY.exec(line.slice(0, 80)) ?? [];
  if (seconds === undefined) return undefined;
  return (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.'))) * 1000;
}
