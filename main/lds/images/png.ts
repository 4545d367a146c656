import { deflateSync, gzipSync } from 'node:zlib';
import { concat, fromBigInt, fromHex, fromLatin1 } from '../../common/bytes';

const SIGNATURE = '89504E470D0A1A0A';
const EIGHT_BIT_RGB = '0802000000';
const FILTER_UP = 2;

/** A PNG of three bytes a pixel. Unlike a JPEG it loses nothing, and zlib makes it quickly. */
export function encodePng(width: number, height: number, pixels: Uint8Array): Uint8Array {
  const stride = width * 3;
  const filtered = new Uint8Array(height * (stride + 1)).fill(FILTER_UP);
  for (let i = 0, out = 0; i < pixels.length; i++) {
    if (i % stride === 0) out++;
    filtered[out++] = (pixels[i] ?? 0) - (i < stride ? 0 : (pixels[i - stride] ?? 0));
  }
  return concat(
    fromHex(SIGNATURE),
    chunk('IHDR', concat(fromBigInt(width, 4), fromBigInt(height, 4), fromHex(EIGHT_BIT_RGB))),
    chunk('IDAT', deflateSync(filtered, { level: 3 })),
    chunk('IEND', new Uint8Array()),
  );
}

/** Whether it is laid out as `encodePng` does it, which a PDF can embed without unpacking it. */
export function isPlainPng(png: Buffer): boolean {
  const header = `${SIGNATURE}0000000D49484452.{16}${EIGHT_BIT_RGB}.{16}49444154`;
  return (
    new RegExp(`^${header}$`, 'i').test(png.toString('hex', 0, 41)) &&
    png.readUInt32BE(33) + 57 === png.length &&
    png.subarray(-12).equals(chunk('IEND', new Uint8Array()))
  );
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = concat(fromLatin1(type), data);
  // Node 18 has no zlib.crc32, but gzip ends with the same checksum.
  const checksum = gzipSync(body, { level: 0 }).subarray(-8, -4).reverse();
  return concat(fromBigInt(data.length, 4), body, checksum);
}
