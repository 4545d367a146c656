import { inflateRawSync, inflateSync } from 'node:zlib';
import { toHex } from '../common/bytes';
import { malformed } from '../common/errors';
import { DER } from '../iso7816/der';
import { findTag, readTlv, readTlvs, type Tlv, unwrap } from '../iso7816/tlv';
import { type Element, elementText, formatDigits, imageElement } from './details';

/** The data groups of the eID application by number (BSI TR-03110-4, table 3). */
const FIELDS = [
  'code',
  'issuingState',
  'dateOfExpiry',
  'givenNames',
  'surname',
  'artisticName',
  'title',
  'dateOfBirth',
  'placeOfBirth',
  'nationality',
  'sex',
  'optionalData',
  'birthName',
  'signature',
  'dateOfIssue',
  'optionalData',
  'address',
  'communityId',
  'residencePermit',
  'residencePermit',
  'telephone',
  'email',
];

const NUMERIC_STRING = 0x12;
const MAX_INFLATED_BYTES = 65_536;

/** Data group `number` of the eID application. Throws `malformed`. */
export function parseEidGroup(number: number, file: Uint8Array): Element {
  const field = FIELDS[number - 1];
  if (!field) throw malformed(`The eID application has no DG${number}.`);
  const content = readTlv(unwrap(file, 0x60 + number, `DG${number} of the eID application`));
  if (field === 'signature') return { field, ...imageElement(content.value) };
  if (field === 'optionalData') return { field, value: toHex(content.value.subarray(0, 500)) };
  if (field === 'residencePermit' && content.tag === 0xa2) {
    return { field, value: elementText(inflate(readTlv(content.value).value)) };
  }
  const values = content.tag === DER.SET ? readTlvs(content.value).slice(0, 20) : [content];
  return { field, value: values.map(valueOf).join('; ') };
}

function valueOf(object: Tlv): string {
  if (object.tag === DER.SEQUENCE) return place(readTlvs(object.value));
  if (object.tag === DER.OCTET_STRING) return toHex(object.value.subarray(0, 500));
  return object.tag === NUMERIC_STRING ? formatDigits(text(object)) : text(object);
}

function place(parts: Tlv[]): string {
  const [street, city, state, country, zipCode] = [0xaa, 0xab, 0xac, 0xad, 0xae].map((tag) => {
    const part = findTag(parts, tag);
    return part ? text(part) : '';
  });
  return [street, [zipCode, city].join(' ').trim(), state, country].filter(Boolean).join(', ');
}

/** A string, which may be inside an explicit tag. */
function text(object: Tlv): string {
  return elementText(object.constructed ? readTlv(object.value).value : object.value);
}

/** The standard says DEFLATE, which is written both with and without zlib's header. */
function inflate(bytes: Uint8Array): Uint8Array {
  try {
    const unpack = bytes[0] === 0x78 ? inflateSync : inflateRawSync;
    return unpack(bytes, { maxOutputLength: MAX_INFLATED_BYTES });
  } catch (error) {
    throw malformed('The compressed text of a residence permit is damaged or too long.', error);
  }
}
