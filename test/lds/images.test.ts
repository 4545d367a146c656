import { inflateSync } from 'node:zlib';
import { decode } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { concat, fromHex } from '../../main/common/bytes';
import { portraitOf } from '../../main/inspection/pictures';
import { encodeTlv } from '../../main/iso7816/tlv';
import { imagesOf, parseBiometrics } from '../../main/lds/biometrics';
import { findImages } from '../../main/lds/images/image';
import { toPicture } from '../../main/lds/images/picture';
import { isPlainPng } from '../../main/lds/images/png';
import { loadSpecimen } from '../../main/simulator/specimens';
import { describeWithReference, referenceBytes } from '../support/reference';

const filesWith = (variant) =>
  loadSpecimen('bac-passport', { quirks: [`image-formats:${variant}`] }).files;
const imageWith = (variant) => imagesOf(parseBiometrics(filesWith(variant).DG2)[0])[0];

/** Three bytes a pixel. */
function pixelsOf({ url }) {
  const bytes = Buffer.from(url.split(',')[1], 'base64');
  if (url.startsWith('data:image/jpeg')) return decode(bytes, { formatAsRGBA: false });
  expect(isPlainPng(bytes)).toBe(true);
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const data = inflateSync(bytes.subarray(41, -16)).filter((_, i) => i % (3 * width + 1) > 0);
  for (let i = 3 * width; i < data.length; i++) data[i] += data[i - 3 * width];
  return { width, height, data };
}

/** A codestream with some words of its SIZ segment replaced. */
function resized(words: Record<number, number>) {
  const bytes = Buffer.from(imageWith('codestream').bytes);
  for (const [index, value] of Object.entries(words)) bytes.writeUInt32BE(value, 8 + 4 * index);
  return findImages(bytes)[0];
}

describe('portraits', () => {
  it.each(['jpeg-without-jfif', 'jp2', 'codestream', 'iso-39794'])('shows %s', async (variant) => {
    const { width, height } = imageWith(variant);
    const picture = await portraitOf(filesWith(variant));
    expect(picture).toMatchObject({ width, height });
    const { data, ...size } = pixelsOf(picture);
    expect(size).toMatchObject({ width, height });
    expect(new Set(data).size).toBeGreaterThan(100);
  });

  it('finds each of several images, past bytes that only look like one', () => {
    const [jpeg, codestream] = [
      imageWith('jpeg-without-jfif').bytes,
      imageWith('codestream').bytes,
    ];
    const found = findImages(
      concat(fromHex('FFD8FF00'), new Uint8Array(9), jpeg, new Uint8Array(20), codestream),
    );
    expect(found.map(({ bytes }) => bytes)).toEqual([jpeg, codestream]);
  });

  it('says so if DG2 holds no image', async () => {
    const DG2 = encodeTlv(
      0x75,
      encodeTlv(0x7f61, encodeTlv(0x7f60, encodeTlv(0x5f2e, new Uint8Array(99)))),
    );
    await expect(portraitOf({ DG2 })).rejects.toMatchObject({ code: 'bad-image' });
  });
});

/** An empty colour codestream of 8,192 pixels a side, with so many levels of decomposition. */
function largest(levels: number) {
  const hex = (value, digits) => value.toString(16).padStart(digits, '0');
  const area = '00002000 00002000 00000000 00000000';
  const size = `FF51 002F 0000 ${area} ${area} 0003 ${'070101'.repeat(3)}`;
  const coding = `FF52 000C 00 00000100 ${hex(levels, 2)} 04040001`;
  const quantization = `FF5C ${hex(4 + 3 * levels, 4)} 40 ${'48'.repeat(1 + 3 * levels)}`;
  const tile = `FF90 000A 0000 00000036 0001 FF93 ${'00'.repeat(40)}`;
  return findImages(fromHex(`FF4F ${size} ${coding} ${quantization} ${tile} FFD9`))[0];
}

describe('a hostile image', () => {
  it('of the largest size is decoded at a lower resolution, or refused if it has none', async () => {
    expect(await toPicture(largest(5))).toMatchObject({ width: 1024, height: 1024 });
    await expect(toPicture(largest(0))).rejects.toThrow('256 MB');
  });

  it.each([
    ['8,192 pixels a side', { 0: 8193, 4: 8193 }],
    ['8,192 pixels a side', { 1: 2 ** 32 - 1 }],
    ['4096 tiles', { 4: 1, 5: 1 }],
    ['4096 tiles', { 4: 0 }],
  ])('is refused past %s, before it is decoded', async (limit, words) => {
    await expect(toPicture(resized(words))).rejects.toThrow(`exceeds the limit of ${limit}`);
  });

  it('is refused if it is a JPEG that claims too many pixels', async () => {
    const [image] = findImages(fromHex('FFD8 FFC0 0011 08 FFFF FFFF 03 011100 021100 031100 FFD9'));
    await expect(toPicture(image)).rejects.toMatchObject({ code: 'over-limit' });
  });

  it('is named if its data is damaged, and the next one still shows', async () => {
    const sound = imageWith('codestream');
    const damaged = { ...sound, bytes: sound.bytes.map((byte, i) => (i > 50 ? 0x55 : byte)) };
    await expect(toPicture(damaged)).rejects.toMatchObject({ code: 'bad-image' });
    expect(await toPicture(sound)).toMatchObject({ width: sound.width });
  });
});

describeWithReference('a real JPEG 2000 portrait', () => {
  it('comes out with the colours of a face', async () => {
    const picture = await portraitOf({
      DG2: referenceBytes('samples/documents/etsi-2011/EF_DG2.bin'),
    });
    const { data, width, height } = pixelsOf(picture);
    expect([width, height]).toEqual([413, 531]);
    const [red, green, blue] = data.subarray(3 * (300 * width + 150));
    expect([red > green, green > blue, red > 150]).toEqual([true, true, true]);
  });
});
