import { dumpRow, hexOf, linesOf } from './scan';
import type { TextFormat } from './transcript';

const ROW = /^([io])\s+([0-9a-f]{4,5}) (.*)/i;
const LENGTH = /^[io] b(?:Send|Recv)Length:? 0x([0-9a-f]+)/i;
const RESULT = /^=> .*\[(\d+\.\d+)\]$/;

/** A row is padded to 16 bytes, so without a count its bytes end where the spacing widens. */
function rowBytes(row: string, left: number | undefined): string {
  if (left !== undefined) return dumpRow(row, Math.min(16, left)) ?? '';
  return hexOf(row.slice(0, 48).split('  ')[0] ?? '');
}

/** The listing that the pcsc-spy program prints. It gives durations, but no times. */
export const pcscSpy: TextFormat = {
  name: 'pcsc-spy',
  marker: /^[ \t]*i[ \t]+0000 /m,
  read(text, transcript) {
    let clock = 0;
    let call = { transmits: true, command: '', response: '' };
    let length: number | undefined;
    const finish = (durationMs = 0): void => {
      if (call.command) {
        transcript.command(call.command, clock);
        transcript.response(call.response, clock + durationMs);
      }
      clock += durationMs;
      call = { transmits: call.transmits, command: '', response: '' };
      length = undefined;
    };

    for (const line of linesOf(text)) {
      const [, side, offset = '', row = ''] = ROW.exec(line) ?? [];
      const declared = LENGTH.exec(line)?.[1];
      if (side && call.transmits) {
        const part = side.toLowerCase() === 'i' ? 'command' : 'response';
        if (part === 'command' && call.response) finish();
        const done = parseInt(offset, 16);
        if (done * 2 === call[part].length) call[part] += rowBytes(row, length && length - done);
      } else if (declared) length = parseInt(declared, 16);
      else if (line.startsWith('=> ')) finish(Number(RESULT.exec(line)?.[1] ?? 0) * 1000);
      else if (/^SCard\w+$/.test(line)) {
        finish();
        call.transmits = line === 'SCardTransmit';
      } else if (/^i dw(?:Initialization|Disposition)\b.*0x0+[12]\b/.test(line)) transcript.reset();
    }
    finish();
  },
};

/** What the spy library writes for that program: one value a line, each after its thread. */
export const pcscSpyStream: TextFormat = {
  name: 'pcsc-spy stream',
  marker: />\|\d{1,20}\|\d{1,9}\|SCardTransmit/,
  read(text, transcript) {
    const calls = new Map<string, { name: string; values: string[]; start: number }>();
    const finish = (thread: string, end?: number): void => {
      const { name, values = [], start } = calls.get(thread) ?? {};
      calls.delete(thread);
      if (name === 'SCardTransmit') {
        const [command = '', response = ''] = values.filter((value) => !value.startsWith('0x'));
        transcript.command(hexOf(command), start);
        transcript.response(hexOf(response), end);
      }
      const disposition = { SCardReconnect: values[3], SCardDisconnect: values[1] };
      if (name === 'SCardReconnect' || name === 'SCardDisconnect') {
        if (Number(disposition[name]) > 0) transcript.reset();
      }
    };

    for (const line of linesOf(text)) {
      const [, thread, value = ''] = /^([0-9a-f]+)@(.*)/i.exec(line) ?? [];
      if (!thread) continue;
      const [direction, seconds, microseconds, name = ''] = value.split('|');
      const at = Number(seconds) * 1000 + Number(microseconds) / 1000;
      if (direction === '>') calls.set(thread, { name, values: [], start: at });
      else if (direction === '<') finish(thread, at);
      else calls.get(thread)?.values.push(value);
    }
    for (const thread of calls.keys()) finish(thread);
  },
};
