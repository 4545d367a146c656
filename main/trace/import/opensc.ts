import { dumpRow, linesOf, timeOfDay } from './scan';
import type { TextFormat } from './transcript';

const HEADING = /(Outgoing|Incoming) APDU\D{1,16}(\d{1,6}) bytes/;

export const openSc: TextFormat = {
  name: 'OpenSC debug',
  marker: HEADING,
  read(text, transcript) {
    let clock: number | undefined;
    let dump: { outgoing: boolean; left: number; hex: string } | undefined;
    for (const line of linesOf(text)) {
      const [, direction, count] = HEADING.exec(line) ?? [];
      // The ASCII column of a short dump follows its bytes at once, so only the count ends them.
      const row = dump && !direction ? dumpRow(line, Math.min(16, dump.left)) : undefined;
      if (dump && row) {
        dump.hex += row;
        dump.left -= row.length / 2;
        if (dump.left > 0) continue;
        if (dump.outgoing) transcript.command(dump.hex, clock);
        else transcript.response(dump.hex, clock);
        dump = undefined;
        continue;
      }
      clock = timeOfDay(line) ?? clock;
      if (direction) dump = { outgoing: direction === 'Outgoing', left: Number(count), hex: '' };
      else if (/:(?:sc_reset|pcsc_reconnect):/.test(line)) transcript.reset();
    }
    if (dump?.left) transcript.cutOff = true;
  },
};
