import { hexOf, leadingHex, linesOf } from './scan';
import type { TextFormat } from './transcript';

export const scriptor: TextFormat = {
  name: 'scriptor',
  marker: /[0-9a-f]{2} : [a-z0-9]/i,
  read(text, transcript) {
    let response: string | undefined;
    for (const line of linesOf(text)) {
      if (line.startsWith('>')) {
        response = undefined;
        if (/^>\s*RESET/i.test(line)) transcript.reset();
        else transcript.command(hexOf(line.slice(1)));
        continue;
      }
      if (line.startsWith('<') && transcript.pending) response = '';
      if (response === undefined) continue;
      // A response wraps with no prefix, and ends at the words for its status.
      const [bytes = '', words] = line.replace(/^</, '').split(/(?:^|\s): ?/, 2);
      const { hex, rest } = leadingHex(bytes);
      if (rest.trim() !== '') continue;
      response += hex;
      if (words === undefined) continue;
      transcript.response(response);
      response = undefined;
    }
    if (response) transcript.cutOff = true;
  },
};
