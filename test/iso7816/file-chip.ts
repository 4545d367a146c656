import { concat, fromBigInt, toBigInt } from '../../main/common/bytes';
import { decodeCommand, encodeResponse } from '../../main/iso7816/apdu';
import { CardChannel } from '../../main/iso7816/card-channel';
import { FileReader } from '../../main/iso7816/file-reader';
import { encodeTlv, unwrap } from '../../main/iso7816/tlv';

export const FILE = { name: 'DG2', fileId: 0x0102, shortFileId: 2, tag: 0x75 };

export const contentOf = (size: number) =>
  encodeTlv(
    FILE.tag,
    Uint8Array.from({ length: size }, (_, i) => (i * 7 + (i >> 8)) % 251),
  );

export interface Habits {
  /** The response buffer that the chip declares. */
  buffer?: number;
  /** The status with which it refuses each of these, if it does. */
  extended?: number;
  shortId?: number;
  select?: number;
  pastEnd?: number;
  oddIns?: number;
  /** With INS B1 it takes Le for the bytes of the file, without the header around them. */
  bareOddLe?: boolean;
  /** What it makes of the top bit of P1, if not a short identifier. */
  topBit?: 'offset' | 'ignored';
  /** It lets a read with INS B0 go on past offset 32767. */
  straddles?: boolean;
  /** Above `size` it answers `sw`: 6C00 names the size, and 9000 silently gives less. */
  cap?: { size: number; sw: number };
}

/** A chip with one file and no access control, and a reader for it. */
export function fileChip(content: Uint8Array, habits: Habits = {}) {
  const commands: ReturnType<typeof decodeCommand>[] = [];
  const status = (sw: number) => ({ data: new Uint8Array(), sw });
  let selected = false;

  function answer({ ins, p1, p2, data, le = 0, extended }: (typeof commands)[number]) {
    if (extended && habits.extended) return status(habits.extended);
    if (ins === 0xa4) {
      selected = !habits.select && Number(toBigInt(data)) === FILE.fileId;
      return status(habits.select ?? (selected ? 0x9000 : 0x6a82));
    }
    if (ins === 0xb1 && habits.oddIns) return status(habits.oddIns);
    if (habits.topBit === 'ignored') p1 &= 0x7f;
    const byShortId = ins === 0xb0 && p1 >= 0x80 && !habits.topBit;
    if (byShortId && habits.shortId) return status(habits.shortId);
    if (byShortId && p1 !== 0x80 + FILE.shortFileId) return status(0x6a82);
    if (!(selected ||= byShortId)) return status(0x6986);

    const { size = Infinity, sw = 0x9000 } = habits.cap ?? {};
    if (le > size && sw !== 0x9000) return status(sw === 0x6c00 ? sw + (size % 256) : sw);
    const odd = ins === 0xb1;
    const even = byShortId ? p2 : p1 * 256 + p2;
    const offset = odd ? Number(toBigInt(unwrap(data, 0x54, 'B1'))) : even;
    const room = Math.min(le, size);
    const length =
      odd && !habits.bareOddLe
        ? Math.max(Math.min(room - 2, 127), Math.min(room - 3, 255), room - 4)
        : room;
    if (offset >= content.length) return status(0x6b00);
    const limited = !odd && !habits.straddles && habits.topBit !== 'offset';
    if (limited && offset + length > 0x8000) return status(0x6f00);
    const part = content.subarray(offset, offset + length);
    if (part.length < length && habits.pastEnd) {
      return status(habits.pastEnd === 0x6c00 ? 0x6c00 + (part.length % 256) : habits.pastEnd);
    }
    return { data: odd ? encodeTlv(0x53, part) : part, sw: part.length < length ? 0x6282 : 0x9000 };
  }

  const link = {
    async transmit(bytes: Uint8Array) {
      commands.push(decodeCommand(bytes));
      return encodeResponse(answer(decodeCommand(bytes)));
    },
    reset: async () => undefined,
    close: async () => undefined,
  };
  const channel = new CardChannel(link);
  if (habits.buffer) channel.buffers = { command: habits.buffer, response: habits.buffer };
  return { reader: new FileReader(channel), commands };
}

export const claiming = (size: number) =>
  concat(Uint8Array.of(FILE.tag, 0x84), fromBigInt(size, 4));
