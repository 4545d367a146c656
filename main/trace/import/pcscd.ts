import { hexOf, linesOf } from './scan';
import type { TextFormat } from './transcript';

/** Microseconds since the previous line; a system logger may put its own prefix before them. */
const DELAY = /(?:^|: )(\d{8}) /;
const BYTES = /(?:^|\s)(APDU|SW):(.*)/;
const RESET = /Reset complete|Card ATR:|Card (?:inserted|removed)/i;

export const pcscd: TextFormat = {
  name: 'pcscd --apdu',
  marker: /(?:^|\s)SW:/,
  read(text, transcript) {
    let clock = 0;
    for (const line of linesOf(text)) {
      clock += Number(DELAY.exec(line.slice(0, 100))?.[1] ?? 0) / 1000;
      const [, kind, bytes = ''] = BYTES.exec(line) ?? [];
      if (kind === 'APDU') transcript.command(hexOf(bytes), clock);
      else if (kind === 'SW') transcript.response(hexOf(bytes), clock);
      else if (RESET.test(line)) transcript.reset();
    }
  },
};
