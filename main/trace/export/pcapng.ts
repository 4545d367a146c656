import { concat, fromBigInt, fromHex } from '../../common/bytes';
import { printable } from '../../common/text';
import type { Analysis } from '../analysis';
import { explain } from '../explain/explain';
import { BLOCK, BYTE_ORDER_MAGIC, OPTION } from '../import/capture-file';
import { REDACTED_NOTICE } from '../import/vidimus';
import { EVENT, frameCrc, LINK_TYPE_ISO_14443, PCB, RATS } from '../iso14443';

/** A frame of 256 bytes, less its control byte and CRC. */
const BLOCK_PAYLOAD = 253;
const R_ACK = 0xa2;
/** A comment has a 16-bit length. */
const MAX_COMMENT = 60_000;

/** Wireshark needs an activation to know the type of card: REQA, ATQA, RATS and a minimal ATS. */
const ACTIVATION = [
  [EVENT.fieldOn],
  [EVENT.reader, Uint8Array.of(0x26)],
  [EVENT.chip, Uint8Array.of(0x04, 0x00)],
  [EVENT.reader, withCrc(Uint8Array.of(RATS, 0x80))],
  [EVENT.chip, withCrc(Uint8Array.of(0x02, 0x08))],
] as const;

/**
 * The wire bytes as ISO 14443-4 frames (link type 264). The frames around the APDUs are made up,
 * since PC/SC shows none. Each APDU's name and plain form are in the comment of its last frame.
 */
export function toPcapng({ calls, redacted }: Analysis): Uint8Array {
  const application = option(OPTION.application, 'Vidimus');
  const notice = redacted ? [option(OPTION.comment, REDACTED_NOTICE)] : [];
  const unknownLength = new Uint8Array(8).fill(0xff);
  const blocks = [
    block(
      BLOCK.section,
      u32(BYTE_ORDER_MAGIC),
      u16(1),
      u16(0),
      unknownLength,
      application,
      ...notice,
      u32(OPTION.end),
    ),
    block(BLOCK.interface, u16(LINK_TYPE_ISO_14443), u16(0), u32(0)),
  ];

  let number = 0;
  const send = (fromChip: boolean, hex: string, atMs: number, comment: string): void => {
    const [sender, receiver] = fromChip ? [EVENT.chip, EVENT.reader] : [EVENT.reader, EVENT.chip];
    for (let rest = fromHex(hex); rest.length > 0; rest = rest.subarray(BLOCK_PAYLOAD)) {
      const more = rest.length > BLOCK_PAYLOAD;
      const pcb = Uint8Array.of(PCB.iBlock | (more ? PCB.chaining : 0) | number);
      const frame = withCrc(concat(pcb, rest.subarray(0, BLOCK_PAYLOAD)));
      blocks.push(packet(sender, frame, atMs, more ? undefined : comment));
      // ISO/IEC 14443-4, 7.5.3: the reader's number turns with each block that it receives.
      if (fromChip) number ^= 1;
      if (more) blocks.push(packet(receiver, withCrc(Uint8Array.of(R_ACK | number)), atMs));
      if (more && !fromChip) number ^= 1;
    }
  };

  for (const call of calls) {
    const { index, startMs, durationMs, command, response, plain, ...words } = explain(call);
    if (index === 0 || words.afterReset) {
      for (const [event, frame] of ACTIVATION) blocks.push(packet(event, frame, startMs));
      number = 0;
    }
    const inside = (hex?: string) => (hex && hex.length < MAX_COMMENT ? `; plain ${hex}` : '');
    send(false, command, startMs, `${words.step}: ${words.name}${inside(plain?.command)}`);
    send(true, response, startMs + durationMs, words.meaning + inside(plain?.response));
    if (response === '') number ^= 1;
  }
  return Buffer.concat(blocks);
}

function withCrc(frame: Uint8Array): Uint8Array {
  return concat(frame, frameCrc(frame));
}

const u16 = (value: number) => fromBigInt(value, 2);
const u32 = (value: number) => fromBigInt(value, 4);
const aligned = (bytes: Uint8Array) => concat(bytes, new Uint8Array(-bytes.length & 3));

function option(code: number, text: string): Uint8Array {
  const bytes = new TextEncoder().encode(printable(text)).subarray(0, 0xffff);
  return concat(u16(code), u16(bytes.length), aligned(bytes));
}

function block(type: number, ...parts: Uint8Array[]): Uint8Array {
  const body = concat(...parts);
  return concat(u32(type), u32(body.length + 12), body, u32(body.length + 12));
}

function packet(event: number, frame: Uint8Array | undefined, atMs: number, comment?: string) {
  const data = concat(Uint8Array.of(0, event), u16(frame?.length ?? 0), frame ?? new Uint8Array());
  const microseconds = fromBigInt(BigInt.asUintN(64, BigInt(Math.round(atMs * 1000))), 8);
  const options = comment ? [option(OPTION.comment, comment), u32(OPTION.end)] : [];
  const length = u32(data.length);
  return block(BLOCK.packet, u32(0), microseconds, length, length, aligned(data), ...options);
}
