import { hexOf, linesOf, timeOfDay } from './scan';
import type { TextFormat } from './transcript';

const SENDING = /TagReader - sending (.*)/;
const WIRE_COMMAND = /(?:\[SM\]|ProtectedAPDU:) *(.*)/;
const WIRE_RESPONSE = /\bRAPDU: *(.*)/;
const ANSWER = /(?:\[(?:SM - )?unprotected\]|Unprotected APDU:) *\[([^\]]{0,400000})\](.*)/;
const STATUS = /sw1[ :-]+(?:0x)?([0-9a-f]{1,2}),? +sw2[ :-]+(?:0x)?([0-9a-f]{1,2})/i;
const KEY = /\b(KS_?enc|KS_?mac|SSC)\b[ :=-]+(.*)/i;

/** What the log has said so far of one exchange. Any part may be missing. */
interface Draft {
  plainCommand?: string;
  wireCommand?: string;
  wireResponse?: string;
  plainResponse?: string;
  start?: number | undefined;
  end?: number | undefined;
}

function statusIn(text: string): string {
  const [, sw1, sw2 = ''] = STATUS.exec(text) ?? [];
  return sw1 ? (sw1.padStart(2, '0') + sw2.padStart(2, '0')).toUpperCase() : hexOf(text);
}

export const nfcPassportReader: TextFormat = {
  name: 'NFCPassportReader',
  marker: /TagReader|ProtectedAPDU:|\[SM\] \[0x/,
  read(text, transcript) {
    let draft: Draft = {};
    let wantsCounter = false;
    const finish = (): void => {
      const { plainCommand, wireCommand, plainResponse = '', start, end } = draft;
      const { wireResponse = '' } = draft;
      // Where half of the wire pair is missing, the plain pair says more.
      if (wireCommand && (wireResponse || !plainCommand || !plainResponse)) {
        transcript.command(wireCommand, start);
        transcript.response(wireResponse || plainResponse.slice(-4), end);
        if (plainCommand) transcript.plain({ command: plainCommand, response: plainResponse });
      } else if (plainCommand) {
        transcript.command(plainCommand, start);
        transcript.response(plainResponse, end);
      }
      draft = {};
    };

    for (const line of linesOf(text)) {
      const at = timeOfDay(line);
      let match;
      if ((match = SENDING.exec(line))) {
        finish();
        draft = { plainCommand: hexOf(match[1] ?? ''), start: at };
      } else if ((match = ANSWER.exec(line))) {
        const status = statusIn(match[2] ?? '');
        if (status.length === 4) draft.plainResponse = hexOf(match[1] ?? '') + status;
        draft.end ??= at;
      } else if ((match = WIRE_COMMAND.exec(line))) {
        const command = hexOf(match[1] ?? '');
        // An object's address stands where some versions should print the bytes.
        if (!command || command === draft.wireCommand) continue;
        if (draft.wireCommand ?? draft.plainResponse) finish();
        draft.wireCommand = command;
        draft.start ??= at;
      } else if ((match = WIRE_RESPONSE.exec(line))) {
        draft.wireResponse = hexOf(match[1] ?? '');
        draft.end ??= at;
      } else if (line.includes('Error reading tag') && STATUS.test(line)) {
        draft.plainResponse ??= statusIn(line);
      } else if ((match = KEY.exec(line)) && hexOf(match[2] ?? '').length >= 16) {
        // The counter is printed at every step: only its first value after the keys is needed.
        const isCounter = match[1]?.toUpperCase() === 'SSC';
        if (!isCounter || wantsCounter) transcript.keys.push(hexOf(match[2] ?? ''));
        wantsCounter = !isCounter;
      }
    }
    finish();
  },
};
