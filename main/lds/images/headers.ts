export type ImageFormat = 'JPEG' | 'JPEG2000' | 'WSQ' | 'PNG';

export interface ImageHeader {
  format: ImageFormat;
  width: number;
  height: number;
  channels: number;
  /** Into how many parts a JPEG 2000 image is cut. Each costs its decoder memory. */
  tiles?: number;
}

const signature = (format: ImageFormat, magic: string, end: string) => ({
  format,
  magic: Buffer.from(magic, 'hex'),
  end: Buffer.from(end, 'hex'),
});

const CODESTREAM = signature('JPEG2000', 'FF4FFF51', 'FFD9');

export const SIGNATURES = [
  signature('JPEG', 'FFD8FF', 'FFD9'),
  signature('JPEG2000', '0000000C6A5020200D0A870A', 'FFD9'),
  CODESTREAM,
  signature('WSQ', 'FFA0FF', 'FFA1'),
  signature('PNG', '89504E470D0A1A0A', '49454E44AE426082'),
];

interface Reading {
  header: ImageHeader;
  /** Where the compressed data begins, at the earliest. */
  dataOffset: number;
}

const MAX_SEGMENTS = 4096;

/** `data` starts with the format's signature. Undefined if no sound header follows. */
export function readImageHeader(format: ImageFormat, data: Buffer): Reading | undefined {
  try {
    const reading = { JPEG: jpeg, JPEG2000: jpeg2000, WSQ: wsq, PNG: png }[format](data);
    if (reading && reading.header.width > 0 && reading.header.height > 0) return reading;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}

/** The marker segments of JPEG and WSQ, each with the offset of its content. */
function* segments(data: Buffer) {
  for (let count = 0, offset = 2; count < MAX_SEGMENTS && data[offset] === 0xff; count++) {
    const marker = data.readUInt8(offset + 1);
    if (marker !== 0xff) yield { marker, content: offset + 4 };
    offset += marker === 0xff ? 1 : 2 + data.readUInt16BE(offset + 2);
  }
}

/** ITU-T T.81, B.2.2. */
function jpeg(data: Buffer): Reading | undefined {
  for (const { marker, content } of segments(data)) {
    if (marker >> 4 !== 0xc || [0xc4, 0xc8, 0xcc].includes(marker)) continue;
    const [height, width] = [data.readUInt16BE(content + 1), data.readUInt16BE(content + 3)];
    const channels = data.readUInt8(content + 5);
    return { header: { format: 'JPEG', width, height, channels }, dataOffset: content };
  }
  return undefined;
}

function wsq(data: Buffer): Reading | undefined {
  for (const { marker, content } of segments(data)) {
    if (marker !== 0xa2) continue;
    const [height, width] = [data.readUInt16BE(content + 2), data.readUInt16BE(content + 4)];
    return { header: { format: 'WSQ', width, height, channels: 1 }, dataOffset: content };
  }
  return undefined;
}

/** ITU-T T.800, A.5.1. The size is the codestream's, which a decoder obeys whatever the boxes say. */
function jpeg2000(data: Buffer): Reading | undefined {
  const start = data[0] === 0xff ? 0 : codestreamOffset(data);
  if (start === undefined || data.indexOf(CODESTREAM.magic, start) !== start) return undefined;
  const word = (index: number) => data.readUInt32BE(start + 8 + 4 * index);
  const tilesAlong = (axis: number) => Math.ceil((word(axis) - word(6 + axis)) / word(4 + axis));
  const header: ImageHeader = {
    format: 'JPEG2000',
    width: word(0) - word(2),
    height: word(1) - word(3),
    channels: data.readUInt16BE(start + 40),
    tiles: tilesAlong(0) * tilesAlong(1),
  };
  return { header, dataOffset: start + 42 };
}

function codestreamOffset(data: Buffer): number | undefined {
  for (let count = 0, offset = 0; count < MAX_SEGMENTS; count++) {
    const length = data.readUInt32BE(offset);
    const isLong = length === 1;
    if (data.toString('latin1', offset + 4, offset + 8) === 'jp2c')
      return offset + (isLong ? 16 : 8);
    offset += isLong ? data.readUInt32BE(offset + 12) : length;
  }
  return undefined;
}

function png(data: Buffer): Reading {
  const [width, height] = [data.readUInt32BE(16), data.readUInt32BE(20)];
  const channels = [1, 0, 3, 3, 2, 0, 4][data.readUInt8(25)] ?? 0;
  return { header: { format: 'PNG', width, height, channels }, dataOffset: 33 };
}
