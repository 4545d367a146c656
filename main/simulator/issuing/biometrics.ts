import { concat, fromBigInt, fromLatin1 } from '../../common/bytes';
import { derInteger } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import type { Holder } from '../blueprint';
import { BIOMETRIC_SIDE, imageNamed, isJpeg, PORTRAIT } from './images';

/** Big-endian fields, each a value and its size in bytes. */
const fields = (...list: [value: number, size: number][]): Uint8Array =>
  concat(...list.map(([value, size]) => fromBigInt(value, size)));

/** The CBEFF biometric type, subtype and format type of each data group (Doc 9303-10, 4.7). */
const KINDS = {
  face: { tag: 0x75, type: 0x02, subtype: 0x00, format: 0x08 },
  face39794: { tag: 0x75, type: 0x02, subtype: 0x00, format: 0x2a },
  finger: { tag: 0x63, type: 0x08, subtype: 0x09, format: 0x07 },
  iris: { tag: 0x76, type: 0x10, subtype: 0x01, format: 0x09 },
} as const;
const ISO_FORMAT_OWNER = 0x0101;

export function biometricGroup(kind: keyof typeof KINDS, record: Uint8Array): Uint8Array {
  const { tag, type, subtype, format } = KINDS[kind];
  const header = encodeTlv(
    0xa1,
    encodeTlv(0x80, Uint8Array.of(1, 1)),
    encodeTlv(0x81, Uint8Array.of(type)),
    encodeTlv(0x82, Uint8Array.of(subtype)),
    encodeTlv(0x87, fromBigInt(ISO_FORMAT_OWNER, 2)),
    encodeTlv(0x88, fromBigInt(format, 2)),
  );
  const block = encodeTlv(kind === 'face39794' ? 0x7f2e : 0x5f2e, record);
  return encodeTlv(tag, encodeTlv(0x7f61, derInteger(1), encodeTlv(0x7f60, header, block)));
}

/** ISO/IEC 19794-5:2005, with one full frontal image in 24-bit colour. */
export function faceRecord({ portrait, sex }: Holder): Uint8Array {
  const gender = { M: 1, F: 2, '<': 0 }[sex];
  const facial = fields([32 + portrait.length, 4], [0, 2], [gender, 1], [0, 13]);
  const image = fields(
    [1, 1],
    [isJpeg(portrait) ? 0 : 1, 1],
    [PORTRAIT.width, 2],
    [PORTRAIT.height, 2],
    [1, 1],
    [0, 5],
  );
  const header = concat(fromLatin1('FAC\x00010\0'), fields([46 + portrait.length, 4], [1, 2]));
  return concat(header, facial, image, portrait);
}

/** ISO/IEC 39794-5:2019, with its mandatory fields. */
export function faceRecord39794({ portrait }: Holder): Uint8Array {
  const version = encodeTlv(
    0xa0,
    encodeTlv(0x80, fromBigInt(3)),
    encodeTlv(0x81, fromBigInt(2019)),
  );
  const format = encodeTlv(0xa0, encodeTlv(0x80, fromBigInt(isJpeg(portrait) ? 2 : 3)));
  const image = encodeTlv(0xa0, encodeTlv(0x80, portrait), encodeTlv(0xa1, format));
  const representation = encodeTlv(
    0x30,
    encodeTlv(0x80, fromBigInt(0)),
    encodeTlv(0xa1, encodeTlv(0xa0, image)),
  );
  return encodeTlv(0xa1, encodeTlv(0x65, version, encodeTlv(0xa1, representation)));
}

/** ISO/IEC 19794-4:2005, with the right index finger in JPEG 2000 at 500 pixels an inch. */
export function fingerRecord(): Uint8Array {
  const image = imageNamed('fingerprint');
  const resolution = fields([500, 2], [500, 2]);
  return concat(
    fromLatin1('FIR\x00010\0'),
    fields([46 + image.length, 6], [0, 2], [31, 2], [1, 1], [1, 1]),
    resolution,
    resolution,
    fields([8, 1], [4, 1], [0, 2]),
    fields([14 + image.length, 4], [2, 1], [1, 1], [1, 1], [100, 1], [0, 1]),
    fields([BIOMETRIC_SIDE, 2], [BIOMETRIC_SIDE, 2], [0, 1]),
    image,
  );
}

/** ISO/IEC 19794-6:2005, with the right eye in grey JPEG 2000. */
export function irisRecord(): Uint8Array {
  const image = imageNamed('iris');
  return concat(
    fromLatin1('IIR\x00010\0'),
    fields([59 + image.length, 4], [0, 2], [1, 1], [45, 2], [0, 2], [200, 2], [14, 2]),
    fields([BIOMETRIC_SIDE, 2], [BIOMETRIC_SIDE, 2], [8, 1], [0, 1], [0, 16]),
    fields([1, 1], [1, 2]),
    fields([1, 2], [100, 1], [0xffff, 2], [0xffff, 2], [image.length, 4]),
    image,
  );
}
