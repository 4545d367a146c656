import { fromHex } from '../../common/bytes';
import { type Frame, FrameJoiner } from './frames';
import { linesOf } from './scan';
import type { BinaryFormat, TextFormat } from './transcript';

const CARRIER_PERIODS_PER_MS = 13_560;
const MAX_FRAME = 4096;

/** Drops the marks for a parity error, a CRC and a short byte. Undefined for any other text. */
function dataColumn(column: string): string | undefined {
  const digits = column.replace(/\(\d\)|[\s![\]]/g, '');
  return digits.length % 2 === 0 && !/[^0-9a-f]/i.test(digits) ? digits : undefined;
}

/** The table of `trace list`. */
export const proxmarkList: TextFormat = {
  name: 'Proxmark3',
  marker: /\| ?Rdr ?\|/,
  read(text, transcript) {
    const unitsPerMs = /times are in microseconds/i.test(text) ? 1000 : CARRIER_PERIODS_PER_MS;
    const joiner = new FrameJoiner(transcript);
    let frame: (Omit<Frame, 'bytes'> & { hex: string }) | undefined;
    const finish = (): void => {
      if (frame) joiner.add({ ...frame, bytes: fromHex(frame.hex) });
    };

    for (const line of linesOf(text)) {
      const [start = '', end, source, data] = line.split('|', 4).map((column) => column.trim());
      const hex = data === undefined ? undefined : dataColumn(data);
      if (hex === undefined) continue;
      if (source === 'Rdr' || source === 'Tag') {
        finish();
        const fromChip = source === 'Tag';
        const time = fromChip ? end : start.split(' ').at(-1);
        frame = { fromChip, hex, atMs: Number(time) / unitsPerMs };
      } else if (source === '' && frame && frame.hex.length < 2 * MAX_FRAME) frame.hex += hex;
    }
    finish();
    joiner.end();
  },
};

/** The file of `trace save`: time, duration, length with the direction on top, data and parity. */
export const proxmarkTrace: BinaryFormat = {
  name: 'Proxmark3 trace',
  read(bytes, transcript) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const joiner = new FrameJoiner(transcript);
    for (let offset = 0; offset + 8 <= bytes.length;) {
      const word = view.getUint16(offset + 6, true);
      const [fromChip, length] = [word >= 0x8000, word & 0x7fff];
      if (length === 0 || length > MAX_FRAME) break;
      const end = offset + 8 + length;
      if (end > bytes.length) {
        transcript.cutOff = true;
        break;
      }
      const duration = fromChip ? view.getUint16(offset + 4, true) : 0;
      const atMs = (view.getUint32(offset, true) + duration) / CARRIER_PERIODS_PER_MS;
      joiner.add({ fromChip, bytes: bytes.subarray(offset + 8, end), atMs });
      offset = end + Math.ceil(length / 8);
    }
    joiner.end();
  },
};
