import { fromLatin1, toHex } from '../common/bytes';
import type { Call } from './calls';
import { explain } from './explain/explain';

/** Finds a query in an exchange's words, in its bytes as hex, or in its plain bytes as text. */
export function matcher(query: string): (call: Call) => boolean {
  const words = query.trim().toLowerCase();
  const digits = words.replace(/0x|[\s:,]/g, '').toUpperCase();
  const asText = /^[ -~]{3,}$/.test(words) ? [query.trim(), words.toUpperCase()] : [];
  const needles = [
    ...(/^(?:[0-9A-F]{2})+$/.test(digits) ? [digits] : []),
    ...asText.map((text) => toHex(fromLatin1(text))),
  ];
  return (call) => {
    const { step, name, status, meaning, command, response, plain } = explain(call);
    if (`${step}\n${name}\n${status}\n${meaning}`.toLowerCase().includes(words)) return true;
    const haystacks = [command, response, plain?.command ?? '', plain?.response ?? ''];
    return needles.some((needle) => haystacks.some((hex) => holdsBytes(hex, needle)));
  };
}

/** A match that begins in the middle of a byte is none. */
function holdsBytes(hex: string, needle: string): boolean {
  for (let at = hex.indexOf(needle); at >= 0; at = hex.indexOf(needle, at + 1)) {
    if (at % 2 === 0) return true;
  }
  return false;
}
