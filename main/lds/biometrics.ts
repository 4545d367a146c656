import { toLatin1 } from '../common/bytes';
import { malformed, overLimit } from '../common/errors';
import { findTag, readTlv, readTlvs, requireTag, type Tlv } from '../iso7816/tlv';
import { findImages, type Image } from './images/image';

/** A biometric information template of DG2, DG3 or DG4 (Doc 9303-10 section 4.7.2). */
export interface BiometricTemplate {
  /** The data objects of its CBEFF header. */
  header: Tlv[];
  encoding: 'ISO/IEC 19794' | 'ISO/IEC 39794';
  block: Tlv;
  /** By how many bytes an ISO/IEC 19794-5 record is longer than it says. */
  excessLength: number;
}

const MAX_TEMPLATES = 32;

/** Throws `malformed` or `over-limit`. */
export function parseBiometrics(file: Uint8Array): BiometricTemplate[] {
  const group = requireTag(readTlvs(readTlv(file).value), 0x7f61, 'The biometric data group');
  const templates = readTlvs(group.value).filter(({ tag }) => tag === 0x7f60);
  if (templates.length > MAX_TEMPLATES) {
    throw overLimit('The biometric data group', `${MAX_TEMPLATES} templates`);
  }
  return templates.map(({ value }) => {
    const objects = readTlvs(value);
    const block = findTag(objects, 0x5f2e) ?? findTag(objects, 0x7f2e);
    if (!block) throw malformed('A biometric template lacks its data block.');
    const header = findTag(objects, 0xa1);
    const isRecord = /^[A-Z]{3}\0/.test(toLatin1(block.value.subarray(0, 4)));
    return {
      header: header ? readTlvs(header.value) : [],
      encoding: block.constructed && !isRecord ? 'ISO/IEC 39794' : 'ISO/IEC 19794',
      block,
      excessLength: excessLength(block.value),
    };
  });
}

export function imagesOf({ encoding, block }: BiometricTemplate): Image[] {
  return encoding === 'ISO/IEC 19794' ? findImages(block.value) : imagesWithin(block, 0);
}

/** ISO/IEC 39794 nests an image eight levels down, with more fields after it. */
function imagesWithin(object: Tlv, depth: number): Image[] {
  if (!object.constructed) return object.value.length > 32 ? findImages(object.value) : [];
  return depth > 16 ? [] : readTlvs(object.value).flatMap((part) => imagesWithin(part, depth + 1));
}

function excessLength(record: Uint8Array): number {
  if (record.length < 12 || toLatin1(record.subarray(0, 4)) !== 'FAC\0') return 0;
  return record.length - new DataView(record.buffer, record.byteOffset).getUint32(8);
}
