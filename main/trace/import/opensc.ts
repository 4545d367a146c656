import { fromHex, toLatin1 } from '../../common/bytes';
import { dumpRow, hexOf, linesOf, timeOfDay } from './scan';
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

const RECEIVED = /^Received \(SW1=0x(\w\w), SW2=0x(\w\w)\)/;

/** Without a count, a row's bytes are as many as make its ASCII column come out right. */
function rowByColumn(line: string): string {
  for (let count = 16; count > 0; count--) {
    const hex = dumpRow(line, count);
    const column = hex && toLatin1(fromHex(hex)).replace(/[^ -~]/g, '.');
    if (hex && line.slice(3 * count).trim() === column?.trim()) return hex;
  }
  return '';
}

/** What `opensc-tool --send-apdu` prints by itself: the status word comes before the data. */
export const openScTool: TextFormat = {
  name: 'opensc-tool',
  marker: /Received \(SW1=/,
  read(text, transcript) {
    let [data, status] = ['', ''];
    const finish = (): void => {
      transcript.response(status && data + status);
      [data, status] = ['', ''];
    };
    for (const line of linesOf(text)) {
      const [, sw1, sw2] = RECEIVED.exec(line) ?? [];
      if (line.startsWith('Sending:')) {
        finish();
        transcript.command(hexOf(line.slice('Sending:'.length)));
      } else if (sw1 && sw2) status = hexOf(sw1 + sw2);
      else if (status) data += rowByColumn(line);
    }
    finish();
  },
};
