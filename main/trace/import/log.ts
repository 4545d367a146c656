import { LIMITS } from '../../../shared/limits';
import type { Exchange } from '../../../shared/trace';
import { overLimit, VidimusError } from '../../common/errors';
import { decodeText } from '../../common/text';
import { definedMeaning, endsInStatusWord } from '../explain/status-words';
import { commandIn } from '../wire';
import { isCaptureFile } from './capture-file';
import { gmrtd, gmrtdDebug } from './gmrtd';
import { hexPairs } from './hex-pairs';
import { jmrtd } from './jmrtd';
import { nfcPassportReader } from './nfc-passport-reader';
import { openSc, openScTool } from './opensc';
import { pcap } from './pcap';
import { pcscSpy, pcscSpyStream } from './pcsc-spy';
import { pcscd } from './pcscd';
import { proxmarkList, proxmarkTrace } from './proxmark';
import { scriptor } from './scriptor';
import { Transcript } from './transcript';
import { vidimusJson, vidimusText } from './vidimus';

export interface Log {
  /** The name of the format in which it came. */
  format: string;
  /** Without steps. Commands that carry a PIN or PUK are already masked. */
  exchanges: Exchange[];
  /** Keys and counters that the log itself prints, in hex. */
  keys: string[];
  cutOff: boolean;
  redacted: boolean;
  /** How many commands and responses the capture damaged. */
  damaged: number;
}

const TEXT_FORMATS = [
  vidimusJson,
  vidimusText,
  pcscd,
  pcscSpy,
  pcscSpyStream,
  openSc,
  openScTool,
  scriptor,
  nfcPassportReader,
  gmrtd,
  gmrtdDebug,
  proxmarkList,
  jmrtd,
];

const KNOWN_FORMATS =
  'pcscd --apdu, pcsc-spy, OpenSC debug, scriptor, JMRTD/SCUBA, NFCPassportReader, gmrtd, ' +
  'Proxmark3, pcap or pcapng (ISO 14443 or USB CCID), plain hex pairs, and what Vidimus exports';

// eslint-disable-next-line no-control-regex -- a colour code starts with the escape character
const COLOUR_CODE = /(?:\x1b|\^\[|#033|␛)\[[0-9;]{0,20}[mK]/g;

/** Finds the format by content. Throws `unknown-log-format`, `newer-format` or `over-limit`. */
export function importLog(bytes: Uint8Array): Log {
  if (bytes.length > LIMITS.logBytes) throw overLimit('The log', '256 MB');
  const isCapture = isCaptureFile(bytes);
  const log = isCapture ? best([pcap], bytes) : (readText(bytes) ?? best([proxmarkTrace], bytes));
  if (log) return log;
  throw new VidimusError(
    'unknown-log-format',
    isCapture
      ? 'The capture holds no APDUs, as ISO 14443 frames or as USB CCID messages.'
      : 'No APDUs were found: this is not a log in a known format.',
    `The known formats are ${KNOWN_FORMATS}.`,
  );
}

function readText(bytes: Uint8Array): Log | undefined {
  const text = decodeText(bytes)
    .replace(COLOUR_CODE, '')
    .replace(/[\u00a0\u202f\ufeff]/g, ' ');
  const candidates = TEXT_FORMATS.filter(({ marker }) => marker.test(text));
  const log = best(candidates, text);
  // Noise can pass for a line of a tool's format, in a log that is only hex pairs.
  if (log && score(log) >= 2 * 3) return log;
  return best([...candidates, hexPairs], text);
}

/** An exchange that looks right counts for more than a command alone. */
function score({ exchanges }: Pick<Log, 'exchanges'>): number {
  let total = 0;
  for (const { command, response } of exchanges) {
    if (commandIn(command)) total += endsInStatusWord(response) ? 3 : 1;
  }
  return total;
}

function best<T>(
  formats: { name: string; read(input: T, transcript: Transcript): void }[],
  input: T,
): Log | undefined {
  let winner: { log: Log; points: number } | undefined;
  for (const format of formats) {
    const transcript = new Transcript();
    format.read(input, transcript);
    trimCutOffEnd(transcript);
    const { exchanges, keys, cutOff, redacted, damaged } = transcript;
    const points = score(transcript);
    // Any long number passes for a command, so bare hex must also show an answer.
    const least = format.name === hexPairs.name ? 3 : 1;
    if (points >= least && points > (winner?.points ?? 0)) {
      winner = { log: { format: format.name, exchanges, keys, cutOff, redacted, damaged }, points };
    }
  }
  return winner?.log;
}

/** Half a command is dropped, and half a response must not pass its last bytes off as a status. */
function trimCutOffEnd(transcript: Transcript): void {
  const last = transcript.exchanges.at(-1);
  if (!last) return;
  if (last.response === '' && !commandIn(last.command)) {
    transcript.exchanges.pop();
    transcript.cutOff = true;
  } else if (last.response !== '' && !isWholeResponse(last.response)) {
    last.response = '';
    transcript.cutOff = true;
  }
}

function isWholeResponse(response: string): boolean {
  if (response.length === 4) return endsInStatusWord(response);
  return definedMeaning(response.slice(-4)) !== undefined;
}
