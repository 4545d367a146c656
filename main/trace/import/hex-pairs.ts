import { INS } from '../../iso7816/apdu';
import { endsInStatusWord } from '../explain/status-words';
import { carriesPin } from '../mask';
import { commandIn } from '../wire';
import { leadingHex, linesOf, timeOfDay } from './scan';
import type { TextFormat } from './transcript';

/** An arrow, or a word with perhaps a count of bytes after it, and then a colon. */
const label = (arrow: string, words: string) =>
  new RegExp(
    String.raw`(?:^|[\s\]])(?:${arrow}|(?:${words})(?: ?\(?\d+(?: bytes)?\)?)? ?[:=<>])`,
    'i',
  );

const SENT = label(
  '[-=]{0,2}>{1,3}|→',
  'c-?apdu|apdu|tx|cmd|command|sen[dt]|sending|transmit|request|c',
);
const RECEIVED = label('<{1,3}[-=]{0,2}|←', 'r-?apdu|rx|rsp|resp|response|recv|received?|answer|r');
const TIME_STAMP = /^\[?(?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,]\d{3,9})?Z?\]?[\s,;]+/;
const INSTRUCTIONS = new Set<number>(Object.values(INS));

/** Without a label, only its look tells a command from the response that is due. */
function looksLikeCommand(hex: string): boolean {
  const command = /^(?:[018][0C]|FF)/.test(hex) ? commandIn(hex) : undefined;
  return command !== undefined && (INSTRUCTIONS.has(command.ins) || carriesPin(hex));
}

/** pyscard prints `< [] 90 0`: brackets for no data, and a status byte without its leading zero. */
function withWholeBytes(line: string): string {
  if (!line.startsWith('<')) return line;
  return line.replace(/^< *\[\]/, '<').replace(/( [69][0-9a-f] +)([0-9a-f])$/i, '$010$2');
}

function after(pattern: RegExp, line: string): { hex: string; rest: string } | undefined {
  const match = pattern.exec(line.slice(0, 200));
  const found = match && leadingHex(line.slice(match.index + match[0].length));
  return found?.hex ? found : undefined;
}

/** A command and then its response, on two lines or one, with or without arrows or labels. */
export const hexPairs: TextFormat = {
  name: 'hex pairs',
  marker: /[0-9a-f]{2}/i,
  read(text, transcript) {
    for (const stamped of linesOf(text)) {
      const [line, at] = [withWholeBytes(stamped.replace(TIME_STAMP, '')), timeOfDay(stamped)];
      if (line.length < 4) continue;
      const bare = leadingHex(line);
      const [, arrow] = /^\s*(?:[-=]+>|<[-=]*|[>→;|/])(.*)/.exec(bare.rest) ?? [];
      const sent = after(SENT, line);
      const received = after(RECEIVED, line);
      if (arrow !== undefined && commandIn(bare.hex)) {
        transcript.command(bare.hex);
        transcript.response(leadingHex(arrow).hex);
      } else if (sent ?? received) {
        if (sent) transcript.command(sent.hex, at);
        if (received) transcript.response(received.hex, at);
      } else if (/^[\s,\]]*(?:$|#|\/\/)/.test(bare.rest)) {
        const [first = '', second = '', third] = line.toUpperCase().split(/[\s,]+/, 3);
        const onOneLine = !third && looksLikeCommand(first) && endsInStatusWord(second);
        if (onOneLine && (first.length > 8 || !commandIn(bare.hex))) {
          transcript.command(first);
          transcript.response(bare.hex.slice(first.length));
        } else if (
          transcript.pending &&
          endsInStatusWord(bare.hex) &&
          !looksLikeCommand(bare.hex)
        ) {
          transcript.response(bare.hex, at);
        } else if (commandIn(bare.hex)) transcript.command(bare.hex, at);
      }
    }
  },
};
