import { concat, toHex } from '../../common/bytes';
import type { Packet } from './capture-file';
import type { Transcript } from './transcript';

/** The message types of USB CCID 1.1, section 6. */
const MESSAGE = { powerOn: 0x62, powerOff: 0x63, transfer: 0x6f, data: 0x80 };
/** An extended APDU may come in several messages: wLevelParameter and bChainParameter. */
const CHAIN = { begins: 1, ends: 2, continues: 3, empty: 0x10 };
const STATUS = { mask: 0xc0, failed: 0x40, moreTime: 0x80 };
const HEADER = 10;
const MAX_DATA = 65_544;
const BULK = 3;
const SMALLEST_PACKET = 8;

/** Where usbmon (189, 220) and USBPcap (249) keep the fields that matter, and where data starts. */
function usbFields({ linkType, bytes }: Packet) {
  if (linkType === 189 || linkType === 220) {
    const start = linkType === 189 ? 48 : 64;
    return { transfer: bytes[9], endpoint: bytes[10], device: bytes[11], start };
  }
  if (linkType !== 249) return undefined;
  const start = (bytes[0] ?? 0) + 256 * (bytes[1] ?? 0);
  return { transfer: bytes[22], endpoint: bytes[21], device: bytes[19], start };
}

/** Finds the APDUs in the bulk transfers of a USB reader. */
export class CcidJoiner {
  /** By device and endpoint: the start of a message that takes several transfers. */
  private readonly partial = new Map<string, Uint8Array>();
  private chain = '';

  constructor(private readonly transcript: Transcript) {}

  add(packet: Packet): void {
    const { transfer, device, endpoint = 0, start } = usbFields(packet) ?? {};
    if (transfer !== BULK || start === undefined || start >= packet.bytes.length) return;
    const pipe = `${device ?? 0} ${endpoint}`;
    const message = concat(
      this.partial.get(pipe) ?? new Uint8Array(),
      packet.bytes.subarray(start),
    );
    this.partial.delete(pipe);

    const [type = 0] = message;
    const known = Object.values(MESSAGE).includes(type);
    if (!known || message.length < HEADER || type >= 0x80 !== endpoint >= 0x80) return;
    const length = new DataView(message.buffer).getUint32(1, true);
    if (length > MAX_DATA) return;
    if (message.length >= HEADER + length)
      this.take(message.subarray(0, HEADER + length), packet.atMs);
    // A packet that is not full ends a transfer, so only after a full one can more follow.
    else if (message.length % SMALLEST_PACKET === 0) this.partial.set(pipe, message);
  }

  private take(message: Uint8Array, atMs: number | undefined): void {
    const [type, , , , , , , status = 0, level, chainParameter] = message;
    if (type === MESSAGE.powerOn || type === MESSAGE.powerOff) {
      this.transcript.reset();
      return;
    }
    const outgoing = type === MESSAGE.transfer;
    const state = outgoing ? 0 : status & STATUS.mask;
    const link = outgoing ? level : chainParameter;
    if (state === STATUS.moreTime || link === CHAIN.empty) return;

    const goesOn = link === CHAIN.continues || link === CHAIN.ends;
    const earlier = goesOn && this.chain.length <= 2 * MAX_DATA ? this.chain : '';
    this.chain = earlier + toHex(message.subarray(HEADER));
    if (link === CHAIN.begins || link === CHAIN.continues) return;
    if (outgoing) this.transcript.command(this.chain, atMs);
    else this.transcript.response(state === STATUS.failed ? '' : this.chain, atMs);
  }
}
