/** ISO/IEC 14443-3, annex B: CRC_A and CRC_B, in the order in which their bytes are sent. */
export function frameCrc(bytes: Uint8Array, type: 'A' | 'B' = 'A'): Uint8Array {
  let crc = type === 'A' ? 0x6363 : 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0x8408 : crc >>> 1;
  }
  if (type === 'B') crc ^= 0xffff;
  return Uint8Array.of(crc & 0xff, crc >>> 8);
}

/** The bits of an I-block's protocol control byte (ISO/IEC 14443-4, 7.1.1.1). */
export const PCB = { mask: 0xe2, iBlock: 0x02, chaining: 0x10, cid: 0x08, nad: 0x04, number: 0x01 };

/** The request for answer to select, which ends the activation of a type A chip. */
export const RATS = 0xe0;

/** The pcap link type of ISO 14443, and the events in its four-byte header. */
export const LINK_TYPE_ISO_14443 = 264;
export const EVENT = {
  readerWithoutCrc: 0xfa,
  chipWithoutCrc: 0xfb,
  fieldOn: 0xfc,
  fieldOff: 0xfd,
  reader: 0xfe,
  chip: 0xff,
};
