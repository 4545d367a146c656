import { constants, gunzipSync } from 'node:zlib';
import { LIMITS } from '../../../shared/limits';
import type { Exchange } from '../../../shared/trace';
import { fromHex } from '../../common/bytes';
import { overLimit, VidimusError } from '../../common/errors';
import { decodeText } from '../../common/text';
import { definedMeaning, endsInStatusWord } from '../explain/status-words';
import { commandIn, isProtected, objectsIn } from '../wire';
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

/** The log as one format reads it, and how well that went. */
interface Reading {
  log: Log;
  points: number;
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
export function importLog(file: Uint8Array): Log {
  if (file.length > LIMITS.logBytes) throw overLimit('The log', '256 MB');
  const bytes = unpacked(file);
  const isCapture = isCaptureFile(bytes);
  const found = isCapture ? best([pcap], bytes) : (readText(bytes) ?? best([proxmarkTrace], bytes));
  if (found) return found.log;
  throw new VidimusError(
    'unknown-log-format',
    isCapture
      ? 'The capture holds no APDUs, as ISO 14443 frames or as USB CCID messages.'
      : 'No APDUs were found: this is not a log in a known format.',
    `The known formats are ${KNOWN_FORMATS}.`,
  );
}

/** Wireshark and log rotation write gzip. One that is cut off gives what it has. */
function unpacked(file: Uint8Array): Uint8Array {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  try {
    return gunzipSync(file, {
      maxOutputLength: LIMITS.logBytes,
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    if (error instanceof RangeError) throw overLimit('The unpacked log', '256 MB');
    return file;
  }
}

/** In a mail or a forum, `>` stands before every line. No log with an answer has that by itself. */
function unquoted(text: string): string {
  return /^[^\n>]/m.test(text) ? text : text.replace(/^> ?/gm, '');
}

/** The last line has no end, and stops among bytes. A number that ends a message is shorter. */
const AMID_BYTES =
  /(?:[0-9a-f]{17}|(?:\b(?:0x)?[0-9a-f]{2}[ ,!]{1,3}){3}\w{0,4}|(?:\b(?:R|RAPDU):|<) ?[0-9a-f ]+)$/i;

function readText(bytes: Uint8Array): Reading | undefined {
  const cleaned = decodeText(bytes)
    .replace(COLOUR_CODE, '')
    .replace(/[\u00a0\u202f\ufeff]/g, ' ');
  const text = unquoted(cleaned);
  const amidBytes = AMID_BYTES.test(text.slice(-40));
  const candidates = TEXT_FORMATS.filter(({ marker }) => marker.test(text));
  const found = best(candidates, text, amidBytes);
  // Noise can pass for a line of a tool's format, in a log that is only hex pairs.
  if (answered(found) >= 2) return found;
  const bare = best([hexPairs], text, amidBytes);
  // Echoes and wrapped rows pass for commands too, so only more answers outweigh a tool's format.
  return answered(bare) > answered(found) ? bare : (found ?? bare);
}

function answered(reading: Reading | undefined): number {
  const exchanges = reading?.log.exchanges ?? [];
  return exchanges.filter(({ response }) => endsInStatusWord(response)).length;
}

/** An exchange that looks right counts for more than a command alone. */
function score({ exchanges }: Transcript): number {
  let total = 0;
  for (const { command, response } of exchanges) {
    if (commandIn(command)) total += endsInStatusWord(response) ? 3 : 1;
  }
  return total;
}

function best<T>(
  formats: { name: string; read(input: T, transcript: Transcript): void }[],
  input: T,
  amidBytes = false,
): Reading | undefined {
  let winner: Reading | undefined;
  for (const format of formats) {
    const transcript = new Transcript();
    format.read(input, transcript);
    trimCutOffEnd(transcript, amidBytes);
    const { exchanges, keys, cutOff, redacted, damaged } = transcript;
    const points = score(transcript);
    // Any long number passes for a command, so bare hex must also show an answer.
    const least = format.name === hexPairs.name ? 3 : 1;
    if (points >= least && points > (winner?.points ?? 0)) {
      winner = { log: { format: format.name, exchanges, keys, cutOff, redacted, damaged }, points };
    }
  }
  return winner;
}

/** Half a command is dropped, and half a response must not pass its last bytes off as a status. */
function trimCutOffEnd(transcript: Transcript, amidBytes: boolean): void {
  const last = transcript.exchanges.at(-1);
  if (!last) return;
  if (last.response === '' && !commandIn(last.command)) {
    transcript.exchanges.pop();
    transcript.cutOff = true;
  } else if ((amidBytes && lacksAnswer(last)) || (last.response !== '' && !isWholeResponse(last))) {
    last.response = '';
    if (last.plain) last.plain.response = '';
    transcript.cutOff = true;
  }
}

/** A bare status word needs no plain form. */
function lacksAnswer({ response, plain }: Exchange): boolean {
  return response === '' || (plain?.response === '' && response.length > 4);
}

function isWholeResponse({ command, response }: Exchange): boolean {
  const [data, status] = [response.slice(0, -4), response.slice(-4)];
  if (data === '') return endsInStatusWord(status) && status !== '9902';
  if (definedMeaning(status) === undefined) return false;
  if (!isProtected(command) || !/^(?:8[57]|9902)/.test(data)) return true;
  // Among the bytes of a cryptogram, any status word turns up by chance, and 9000 after tag 99.
  const isFinal = status === '9000' && !data.endsWith('9902');
  return isFinal || objectsIn(fromHex(data)).length > 0;
}
