import { toHex, toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import { decodeText } from '../common/text';
import { DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import type { Tlv } from '../iso7816/tlv';

/** An X.501 distinguished name. */
export interface Name {
  raw: Uint8Array;
  /** The attributes in their encoded order, such as `C=DE, O=bund, CN=csca-germany`. */
  text: string;
  /** Equal for names that mean the same, whatever their order, case, spacing and string types. */
  canonical: string;
  /** In upper case. Empty unless the name states exactly one. */
  country: string;
  /** The shortest telling part: the common name, else the unit, else the organization. */
  label: string;
}

const NAME_ATTRIBUTES: Record<string, string> = {
  '2.5.4.3': 'CN',
  '2.5.4.4': 'SN',
  '2.5.4.5': 'serialNumber',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.9': 'street',
  '2.5.4.10': 'O',
  '2.5.4.11': 'OU',
  '2.5.4.12': 'title',
  '2.5.4.13': 'description',
  '2.5.4.17': 'postalCode',
  '2.5.4.20': 'telephoneNumber',
  '2.5.4.42': 'GN',
  '2.5.4.97': 'organizationIdentifier',
  '0.9.2342.19200300.100.1.25': 'DC',
  '1.2.840.113549.1.9.1': 'emailAddress',
};

const BMP_STRING = 0x1e;
const ASCII_STRINGS = [0x12, DER.PRINTABLE_STRING, 0x16, 0x1a];
const TELETEX_STRING = 0x14;
const MAX_NAME_BYTES = 8192;

/** Any of ASN.1's string types. Other values come out as `#` and hex, as in RFC 4514. */
export function decodeString({ tag, value, raw }: Tlv): string {
  if (tag === BMP_STRING) return new TextDecoder('utf-16be').decode(value);
  if (tag !== DER.UTF8_STRING && tag !== TELETEX_STRING && !ASCII_STRINGS.includes(tag)) {
    return `#${toHex(raw)}`;
  }
  // Issuers put UTF-8 and Latin-1 into every type of string.
  return value.every((byte) => byte < 0x80) ? toLatin1(value) : decodeText(value);
}

/** Throws `malformed`. */
export function parseName(raw: Uint8Array): Name {
  if (raw.length > MAX_NAME_BYTES) throw malformed(`A name is ${raw.length} bytes long.`);
  const attributes = Fields.of(raw, 'A name')
    .repeat((names) =>
      names.enter(DER.SET).repeat((set) => {
        const attribute = set.enter();
        const oid = attribute.oid();
        return { type: NAME_ATTRIBUTES[oid] ?? oid, value: decodeString(attribute.take()) };
      }),
    )
    .flat();

  const valuesOf = (wanted: string) =>
    attributes.filter(({ type }) => type === wanted).map(({ value }) => value);
  const [country = '', ...others] = new Set(valuesOf('C').map((it) => it.trim().toUpperCase()));
  const text = attributes.map(({ type, value }) => `${type}=${value}`).join(', ');
  const folded = attributes.map(
    ({ type, value }) =>
      `${type}=${value.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()}`,
  );
  return {
    raw,
    text,
    canonical: folded.sort().join('\n'),
    country: others.length === 0 ? country : '',
    label: valuesOf('CN').at(-1) ?? valuesOf('OU').at(-1) ?? valuesOf('O').at(-1) ?? text,
  };
}
