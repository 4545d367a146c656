import type { ApduPair } from '../../../shared/trace';
import { isProtected } from '../wire';
import { hexOf, leadingHex, linesOf, timeOfDay } from './scan';
import type { TextFormat, Transcript } from './transcript';

const LABEL = /(?:^|[\s.\]])([CR]):(?![\\/])(.*)/;
const EXCEPTION = /CAPDU ?= ?([0-9a-f]+), ?RAPDU ?= ?([0-9a-f]+)/i;

interface Pair extends ApduPair {
  start?: number | undefined;
  end?: number | undefined;
  /** From an exception, which a stack trace may repeat. */
  quoted?: boolean;
}

/** A line under a label of the old GUI: bare hex, or a row of a dump after its offset. */
function rowBytes(line: string): string {
  const row = /^[0-9a-f]{4,8}: +(.*)/i.exec(line)?.[1];
  if (row !== undefined) return hexOf(row.slice(0, 48).split('  ')[0] ?? '');
  const { hex, rest } = leadingHex(line);
  return /^\s*(?:$|[|(])/.test(rest) ? hex : '';
}

function* pairsOf(text: string): Generator<Pair> {
  let pair: Pair | undefined;
  let below: keyof ApduPair | undefined;
  for (const line of linesOf(text)) {
    const [, command, response = ''] = EXCEPTION.exec(line) ?? [];
    const [, label, rest = ''] = LABEL.exec(line) ?? [];
    if (command !== undefined) {
      if (pair) yield pair;
      yield { command: hexOf(command), response: hexOf(response), quoted: true };
      pair = below = undefined;
    } else if (label === 'C' && (rest === '' || hexOf(rest))) {
      if (pair) yield pair;
      pair = { command: hexOf(rest), response: '', start: timeOfDay(line) };
      below = rest === '' ? 'command' : undefined;
    } else if (label === 'R' && pair?.response === '') {
      Object.assign(pair, { response: hexOf(rest), end: timeOfDay(line) });
      below = rest === '' ? 'response' : undefined;
    } else if (pair && below) pair[below] += rowBytes(line);
  }
  if (pair) yield pair;
}

/** With a listener on each side of secure messaging, an exchange shows twice, in either order. */
function twins(a: Pair, b: Pair): boolean {
  return (
    isProtected(a.command) !== isProtected(b.command) &&
    a.command.slice(2, 8) === b.command.slice(2, 8) &&
    a.response.slice(-4) === b.response.slice(-4)
  );
}

function add(transcript: Transcript, wire: Pair, plain?: Pair): void {
  transcript.command(wire.command, wire.start);
  transcript.response(wire.response, wire.end);
  if (plain) transcript.plain(plain);
}

export const jmrtd: TextFormat = {
  name: 'JMRTD/SCUBA',
  marker: /(?:^|[\s.\]])C:|CAPDU ?=/,
  read(text, transcript) {
    let held: Pair | undefined;
    let recent: string[] = [];
    for (const pair of pairsOf(text)) {
      const identity = `${pair.command} ${pair.response}`;
      if (pair.quoted && recent.includes(identity)) continue;
      recent = [identity, ...recent.slice(0, 1)];
      if (held && twins(held, pair)) {
        if (isProtected(held.command)) add(transcript, held, pair);
        else add(transcript, pair, held);
        held = undefined;
        continue;
      }
      if (held) add(transcript, held);
      held = pair;
    }
    if (held) add(transcript, held);
  },
};
