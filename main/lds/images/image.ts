import { hasCode } from '../../common/errors';
import { type ImageHeader, readImageHeader, SIGNATURES } from './headers';

export interface Image extends ImageHeader {
  /** Exactly as stored. */
  bytes: Uint8Array;
}

/** Bounds the work that a block full of signatures can cause. */
const MAX_CANDIDATES = 64;

/**
 * The images in a biometric record or a field, found by their content: the lengths and type codes
 * around them are wrong on too many documents.
 */
export function findImages(block: Uint8Array): Image[] {
  const data = Buffer.from(block.buffer, block.byteOffset, block.length);
  const found: { header: ImageHeader; start: number; end: number }[] = [];
  let from = 0;
  for (let tried = 0; tried < MAX_CANDIDATES; tried++) {
    const next = nextSignature(data, from);
    if (!next) break;
    from = next.start + 1;
    try {
      const { header, dataOffset } = readImageHeader(next.format, data.subarray(next.start));
      const endMarker = data.indexOf(next.end, next.start + dataOffset);
      from = endMarker < 0 ? data.length : endMarker + next.end.length;
      found.push({ header, start: next.start, end: from });
    } catch (error) {
      if (!hasCode(error, 'malformed')) throw error;
    }
  }
  // An end marker can occur by chance in a JPEG 2000 tile header, so the last image runs to the end.
  return found.map(({ header, start, end }, i) => ({
    ...header,
    bytes: block.subarray(start, i === found.length - 1 ? block.length : end),
  }));
}

function nextSignature(data: Buffer, from: number) {
  return SIGNATURES.map((signature) => ({
    ...signature,
    start: data.indexOf(signature.magic, from),
  }))
    .filter(({ start }) => start >= 0)
    .sort((a, b) => a.start - b.start)[0];
}

/** The usual file name extension. */
export function extensionOf({ format, bytes }: Image): string {
  if (format === 'JPEG2000') return bytes[0] === 0xff ? 'j2k' : 'jp2';
  return format === 'JPEG' ? 'jpg' : format.toLowerCase();
}
