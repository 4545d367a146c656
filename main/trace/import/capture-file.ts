import { toLatin1 } from '../../common/bytes';

export interface Packet {
  linkType: number;
  atMs: number | undefined;
  bytes: Uint8Array;
}

/** What a capture file says besides its packets. */
export interface CaptureNotes {
  comment: string;
  cutOff: boolean;
}

/** The block types and option codes of pcapng. */
export const BLOCK = { section: 0x0a0d0d0a, interface: 1, simplePacket: 3, packet: 6 };
export const OPTION = { end: 0, comment: 1, application: 4, timeResolution: 9 };
export const BYTE_ORDER_MAGIC = 0x1a2b3c4d;

const PCAP_MICROSECONDS = 0xa1b2c3d4;
const PCAP_NANOSECONDS = 0xa1b23c4d;
const isPcapMagic = (magic: number) => magic === PCAP_MICROSECONDS || magic === PCAP_NANOSECONDS;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function isCaptureFile(bytes: Uint8Array): boolean {
  if (bytes.length < 24) return false;
  const view = viewOf(bytes);
  const [big, little] = [view.getUint32(0), view.getUint32(0, true)];
  if (big !== BLOCK.section) return isPcapMagic(big) || isPcapMagic(little);
  return view.getUint32(8) === BYTE_ORDER_MAGIC || view.getUint32(8, true) === BYTE_ORDER_MAGIC;
}

/** The packets of a file that `isCaptureFile` accepts, as far as it is whole. */
export function packetsOf(bytes: Uint8Array, notes: CaptureNotes): Generator<Packet> {
  return viewOf(bytes).getUint32(0) === BLOCK.section ? pcapng(bytes, notes) : pcap(bytes, notes);
}

function* pcap(bytes: Uint8Array, notes: CaptureNotes): Generator<Packet> {
  const view = viewOf(bytes);
  const little = isPcapMagic(view.getUint32(0, true));
  const word = (offset: number): number => view.getUint32(offset, little);
  const ticksPerMs = word(0) === PCAP_NANOSECONDS ? 1e6 : 1e3;
  const linkType = word(20) & 0xffff;
  let offset = 24;
  while (offset + 16 <= bytes.length) {
    const end = offset + 16 + word(offset + 8);
    if (end > bytes.length) break;
    const atMs = word(offset) * 1000 + word(offset + 4) / ticksPerMs;
    yield { linkType, atMs, bytes: bytes.subarray(offset + 16, end) };
    offset = end;
  }
  notes.cutOff = offset < bytes.length;
}

function findOption(options: Uint8Array, code: number, little: boolean): Uint8Array | undefined {
  const view = viewOf(options);
  for (let offset = 0; offset + 4 <= options.length;) {
    const length = view.getUint16(offset + 2, little);
    if (view.getUint16(offset, little) === code) {
      return options.subarray(offset + 4, offset + 4 + length);
    }
    offset += 4 + Math.ceil(length / 4) * 4;
  }
  return undefined;
}

function* pcapng(bytes: Uint8Array, notes: CaptureNotes): Generator<Packet> {
  const view = viewOf(bytes);
  let little = true;
  const word = (offset: number): number => view.getUint32(offset, little);
  let interfaces: { linkType: number; ticksPerMs: number }[] = [];
  let offset = 0;
  while (offset + 12 <= bytes.length) {
    const type = word(offset);
    if (type === BLOCK.section) little = view.getUint32(offset + 8, true) === BYTE_ORDER_MAGIC;
    const length = word(offset + 4);
    if (length < 12 || offset + length > bytes.length) break;
    const at = offset + 8;
    const body = bytes.subarray(at, offset + length - 4);
    offset += length;

    if (type === BLOCK.section) {
      interfaces = [];
      notes.comment = toLatin1(
        findOption(body.subarray(16), OPTION.comment, little) ?? bytes.subarray(0, 0),
      );
    } else if (type === BLOCK.interface && body.length >= 8) {
      const [resolution = 6] = findOption(body.subarray(8), OPTION.timeResolution, little) ?? [];
      const ticksPerMs = (resolution & 0x80 ? 2 : 10) ** (resolution & 0x7f) / 1000;
      interfaces.push({ linkType: view.getUint16(at, little), ticksPerMs });
    } else if (type === BLOCK.packet && body.length >= 20) {
      const source = interfaces[word(at)];
      if (!source) continue;
      const atMs = (word(at + 4) * 2 ** 32 + word(at + 8)) / source.ticksPerMs;
      yield { linkType: source.linkType, atMs, bytes: body.subarray(20, 20 + word(at + 12)) };
    } else if (type === BLOCK.simplePacket && body.length >= 4 && interfaces[0]) {
      const { linkType } = interfaces[0];
      yield { linkType, atMs: undefined, bytes: body.subarray(4, 4 + word(at)) };
    }
  }
  notes.cutOff = offset < bytes.length;
}
