import { LIMITS } from '../../../shared/limits';
import { overLimit } from '../../common/errors';
import { type ImageHeader, readImageHeader, SIGNATURES } from './headers';

export interface Image extends ImageHeader {
  /** Exactly as stored. */
  bytes: Uint8Array;
}

/** Bounds the work that a block full of signatures can cause. */
const MAX_CANDIDATES = 64;
const MAX_CHANNELS = 4;
const MAX_TILES = 4096;

/**
 * The images in a biometric record or a field, found by their content: the lengths and type codes
 * around them are wrong on too many documents.
 */
export function findImages(block: Uint8Array): Image[] {
  const data = Buffer.from(block.buffer, block.byteOffset, block.length);
  const found: { header: ImageHeader; start: number; end: number }[] = [];
  const nextSignature = signatureFinder(data);
  let from = 0;
  for (let tried = 0; tried < MAX_CANDIDATES; tried++) {
    const next = nextSignature(from);
    if (!next) break;
    from = next.start + 1;
    const reading = readImageHeader(next.format, data.subarray(next.start));
    if (!reading) continue;
    const endMarker = data.indexOf(next.end, next.start + reading.dataOffset);
    from = endMarker < 0 ? data.length : endMarker + next.end.length;
    found.push({ header: reading.header, start: next.start, end: from });
  }
  // An end marker can occur by chance in a JPEG 2000 tile header, so the last image runs to the end.
  return found.map(({ header, start, end }, i) => ({
    ...header,
    bytes: block.subarray(start, i === found.length - 1 ? block.length : end),
  }));
}

/** Each format's next signature is searched for only once it has been passed. */
function signatureFinder(data: Buffer) {
  const places = SIGNATURES.map((it) => ({ ...it, start: data.indexOf(it.magic) }));
  return (from: number) => {
    for (const it of places) {
      if (it.start >= 0 && it.start < from) it.start = data.indexOf(it.magic, from);
    }
    return places.filter(({ start }) => start >= 0).sort((a, b) => a.start - b.start)[0];
  };
}

/** The usual file name extension. */
export function extensionOf({ format, bytes }: Image): string {
  if (format === 'JPEG2000') return bytes[0] === 0xff ? 'j2k' : 'jp2';
  return format === 'JPEG' ? 'jpg' : format.toLowerCase();
}

/** Throws `over-limit` for an image that no decoder should be given. */
export function checkImageLimits(image: Image): void {
  const { width, height, channels, tiles = 1 } = image;
  if (Math.max(width, height) > LIMITS.imageSidePixels) {
    const limit = `${LIMITS.imageSidePixels.toLocaleString('en')} pixels a side`;
    throw overLimit(`An image of ${width} by ${height} pixels`, limit);
  }
  if (channels > MAX_CHANNELS) throw overLimit('The image', `${MAX_CHANNELS} colour channels`);
  if (!(tiles <= MAX_TILES)) throw overLimit('The image', `${MAX_TILES} tiles`);
}
