import { concat, equalBytes, toHex } from '../../common/bytes';
import { frameCrc, PCB, RATS } from '../iso14443';
import type { Transcript } from './transcript';

export interface Frame {
  fromChip: boolean;
  bytes: Uint8Array;
  /** The capture left the two CRC bytes off. */
  withoutCrc?: boolean;
  atMs?: number | undefined;
}

interface Block {
  number: number;
  payload: Uint8Array;
  intact: boolean;
}

const ATTRIB = 0x1d;
const MAX_BLOCKS = 8192;

function crcHolds(frame: Uint8Array): boolean {
  const [body, crc] = [frame.subarray(0, -2), frame.subarray(-2)];
  return equalBytes(crc, frameCrc(body, 'A')) || equalBytes(crc, frameCrc(body, 'B'));
}

/** Turns ISO/IEC 14443-4 frames into APDUs: joins chained I-blocks and drops everything else. */
export class FrameJoiner {
  private blocks: Block[] = [];
  private message: { fromChip: boolean; atMs: number | undefined; whole: boolean } | undefined;
  /** A capture that has shown one good CRC can be held to them. */
  private checksCrc = false;

  constructor(private readonly transcript: Transcript) {}

  add({ fromChip, bytes, withoutCrc, atMs }: Frame): void {
    const [pcb = 0] = bytes;
    if (!fromChip && (pcb === RATS || pcb === ATTRIB) && (withoutCrc ?? crcHolds(bytes))) {
      this.reset();
      return;
    }
    const start = 1 + (pcb & PCB.cid ? 1 : 0) + (pcb & PCB.nad ? 1 : 0);
    const payload = bytes.subarray(start, withoutCrc ? undefined : -2);
    // An answer to select or a UID can look like an I-block, but follows no command.
    if ((pcb & PCB.mask) !== PCB.iBlock || !payload.length || (fromChip && !this.message)) return;

    const number = pcb & PCB.number;
    const repeated = this.message?.fromChip === fromChip && this.blocks.at(-1)?.number === number;
    if (repeated) this.blocks.pop();
    else if (this.message?.fromChip !== fromChip || this.message.whole) this.flush();

    const holds = !withoutCrc && crcHolds(bytes);
    this.checksCrc ||= holds;
    const intact = holds || withoutCrc === true || !this.checksCrc;
    const began = this.blocks.length > 0 && !fromChip ? this.message?.atMs : atMs;
    if (this.blocks.length < MAX_BLOCKS) this.blocks.push({ number, payload, intact });
    this.message = { fromChip, atMs: began, whole: (pcb & PCB.chaining) === 0 };
  }

  reset(): void {
    this.flush();
    this.transcript.reset();
  }

  /** Call it after the last frame: a message is held back in case its last block is sent again. */
  end(): void {
    if (this.message?.whole === false || this.blocks.at(-1)?.intact === false) {
      this.transcript.cutOff = true;
    }
    this.flush();
  }

  private flush(): void {
    const { message, blocks, transcript } = this;
    this.message = undefined;
    this.blocks = [];
    if (!message) return;
    const intact = blocks.every((block) => block.intact);
    if (!intact) transcript.damaged++;
    const hex = intact && message.whole ? toHex(concat(...blocks.map((b) => b.payload))) : '';
    if (message.fromChip) transcript.response(hex, message.atMs);
    else transcript.command(hex, message.atMs);
  }
}
