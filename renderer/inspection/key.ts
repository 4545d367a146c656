import type { Password } from '../../shared/inspection';
import { LAYOUTS } from '../../shared/mrz';
import { type KeyInput, parseKeyInput } from '../../shared/mrz-input';

/** The key in the text, even if a check digit disagrees. Undefined while there is none. */
export function passwordOf(text: string): Password | undefined {
  const input = parseKeyInput(text);
  if (input.kind === 'can') return { type: 'can', digits: input.can };
  return input.kind === 'mrz' ? { type: 'mrz', ...input.key } : undefined;
}

/** The lines of a whole MRZ whose check digits agree. */
function faultlessLines(text: string): string[] | undefined {
  const input = parseKeyInput(text);
  const isFaultless = input.kind === 'mrz' && input.whole && input.faults.length === 0;
  return isFaultless ? input.key.lines?.map((line) => line ?? '') : undefined;
}

/** A faultless MRZ to its last filler, as a scanner sends it. The parser would pad short lines. */
export function isSwipe(text: string): boolean {
  const length = faultlessLines(text)?.join('').length ?? Infinity;
  return text.replace(/[^A-Z\d<« ]/gi, '').length >= length;
}

/** True once nothing more can follow, so that nobody need press Enter. A card ends with its name. */
export function isFinished(text: string): boolean {
  return isSwipe(text) || faultlessLines(text)?.length === LAYOUTS.TD3.height;
}

/** The first two lines of a card hold the key, but its third is still to come. */
export function awaitsNameLine(input: KeyInput): boolean {
  const lines = input.kind === 'mrz' ? input.key.lines : undefined;
  return lines?.length === LAYOUTS.TD1.height && lines.at(-1) === null;
}
