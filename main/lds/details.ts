import { toHex } from '../common/bytes';
import { decodeText } from '../common/text';
import { readHeader, readTlv, type Tlv } from '../iso7816/tlv';
import { findImages, type Image } from './images/image';
import { splitName } from './mrz';

/** A data element of DG5, DG7, DG11, DG12 or DG16 (Doc 9303-10 section 4.7), or of an eID group. */
export interface Element {
  /** Its label is the message `field.` + `field`. */
  field: string;
  value: string;
  image?: Image;
  /** True for a date in packed decimal, which the standard wants in characters. */
  packed?: boolean;
}

type Kind = 'text' | 'list' | 'name' | 'date' | 'image';

const ELEMENTS = new Map<number, [field: string, kind: Kind]>([
  [0x5f40, ['displayedPortrait', 'image']],
  [0x5f43, ['signature', 'image']],
  [0x5f0e, ['fullName', 'name']],
  [0x5f0f, ['otherName', 'name']],
  [0x5f10, ['personalNumber', 'text']],
  [0x5f2b, ['dateOfBirth', 'date']],
  [0x5f11, ['placeOfBirth', 'list']],
  [0x5f42, ['address', 'list']],
  [0x5f12, ['telephone', 'text']],
  [0x5f13, ['profession', 'text']],
  [0x5f14, ['title', 'text']],
  [0x5f15, ['personalSummary', 'text']],
  [0x5f16, ['proofOfCitizenship', 'image']],
  [0x5f17, ['otherDocuments', 'list']],
  [0x5f18, ['custody', 'text']],
  [0x5f19, ['issuingAuthority', 'text']],
  [0x5f26, ['dateOfIssue', 'date']],
  [0x5f1a, ['otherPerson', 'name']],
  [0x5f1b, ['endorsements', 'text']],
  [0x5f1c, ['taxOrExit', 'text']],
  [0x5f1d, ['frontImage', 'image']],
  [0x5f1e, ['rearImage', 'image']],
  [0x5f55, ['personalizedAt', 'date']],
  [0x5f56, ['personalizationSystem', 'text']],
  [0x5f50, ['contactRecorded', 'date']],
  [0x5f51, ['contactName', 'name']],
  [0x5f52, ['contactTelephone', 'text']],
  [0x5f53, ['contactAddress', 'list']],
]);

/** No genuine file comes near these, and a report should stay readable. */
const MAX_OBJECTS = 200;
const MAX_TEXT_BYTES = 2000;

/** Keeps what precedes a damaged element. Throws `malformed` only if the file's own header is. */
export function parseElements(file: Uint8Array): Element[] {
  return dataObjects(file).flatMap((object) => {
    const [field, kind] = ELEMENTS.get(object.tag) ?? [];
    const element = field && kind ? { field, ...decodeElement(kind, object.value) } : undefined;
    return element?.value ? [element] : [];
  });
}

/** The holder's name in national characters, if DG11 gives its two parts. */
export function nationalName(dg11: Uint8Array): ReturnType<typeof splitName> | undefined {
  const name = dataObjects(dg11).find(({ tag }) => tag === 0x5f0e);
  const text = name ? elementText(name.value).replace(/^<+/, '') : '';
  return text.includes('<<') ? splitName(text) : undefined;
}

export function imageElement(bytes: Uint8Array): Omit<Element, 'field'> {
  const [image] = findImages(bytes);
  return image
    ? { value: `${image.format}, ${image.width} × ${image.height}`, image }
    : { value: bytes.length > 0 ? `? (${bytes.length} B)` : '' };
}

/** Eight or fourteen digits as an ISO date or time. Anything else stays as it is. */
export function formatDigits(text: string): string {
  const [, year, month, day, time] =
    /^((?:18|19|20)\d\d)([01]\d| {2})([0-3]\d| {2})(\d{6})?$/.exec(text.padEnd(8)) ?? [];
  if (!year) return text;
  const date = [year, month, day].join('-').replace(/-(00| {2})/g, '-??');
  return time ? `${date} ${time.replace(/^(..)(..)/, '$1:$2:')}` : date;
}

export function elementText(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, MAX_TEXT_BYTES)).replaceAll('\0', '').trim();
}

function decodeElement(kind: Kind, bytes: Uint8Array): Omit<Element, 'field'> {
  if (kind === 'image') return imageElement(bytes);
  if (kind === 'date') {
    const packed = (bytes.length === 4 || bytes.length === 7) && /^(19|20)\d+$/.test(toHex(bytes));
    return { value: formatDigits(packed ? toHex(bytes) : elementText(bytes)), packed };
  }
  const text = elementText(bytes);
  const parts = kind === 'name' ? Object.values(splitName(text)) : text.split('<');
  const filled = parts.map((part) => part.trim()).filter(Boolean);
  return { value: filled.join(kind === 'text' ? ' ' : ', ') };
}

/** The primitive objects in order, out of whatever templates hold them. */
function dataObjects(file: Uint8Array): Tlv[] {
  const { value } = readTlv(file);
  const objects: Tlv[] = [];
  try {
    for (let offset = 0, count = 0; offset < value.length && count < MAX_OBJECTS; count++) {
      const { constructed, headerLength } = readHeader(value, offset);
      const object = constructed ? undefined : readTlv(value, offset);
      if (object) objects.push(object);
      offset += object?.raw.length ?? headerLength;
    }
  } catch {
    // The elements before the damage still count.
  }
  return objects;
}
