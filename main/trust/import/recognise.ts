import { LIMITS } from '../../../shared/limits';
import type { SkippedEntry } from '../../../shared/trust';
import { fromBase64, fromHex } from '../../common/bytes';
import { malformed, overLimit, VidimusError } from '../../common/errors';
import { decodeText } from '../../common/text';
import { fingerprint } from '../../crypto/hash';
import { readTlv, type Tlv } from '../../iso7816/tlv';
import { parseCertificate, type Certificate } from '../../pki/certificate';
import { parseCrl, type Crl } from '../../pki/crl';
import { parseCvCertificate, type CvCertificate } from '../../pki/cv-certificate';
import { listKind, type ListKind } from '../../pki/lists';
import { objectKind } from '../../pki/object-kind';
import { parseSignedData, type SignedData } from '../../pki/signed-data';
import { isExport, parseExport, type StoreExport } from '../store/export';
import { findEncoded, type Encoded } from './text-forms';

export interface TrustFile {
  name: string;
  bytes: Uint8Array;
}

/** One object out of a file. Nothing about it has been verified. */
export type Item = { source: string } & (
  | { type: 'certificate'; certificate: Certificate; filedAsSigner?: boolean }
  | { type: 'crl'; crl: Crl }
  | { type: 'list'; kind: ListKind; list: SignedData }
  | { type: 'cvc'; certificate: CvCertificate }
  | { type: 'export'; fingerprint: string; content: StoreExport }
  | ({ type: 'skipped' } & SkippedEntry)
);

export type ItemOf<T extends Item['type']> = Extract<Item, { type: T }>;

export const KNOWN_FORMS =
  'certificates, CRLs, master lists, defect lists, deviation lists and CV certificates, as DER, ' +
  'PEM, base64, PKCS#7 or ICAO PKD LDIF, or a store export';

/** A file in which this many objects are unreadable is not a trust file at all. */
const MAX_SKIPPED = 10_000;

function skipped(source: string, code: string, reason: string): Item {
  return { type: 'skipped', source, code, reason };
}

function* attempt(source: string, read: () => Iterable<Item>): Generator<Item> {
  try {
    yield* read();
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    yield skipped(source, error.code, error.message);
  }
}

/** The objects in a file, by content alone. What cannot be read comes out as a skipped item. */
export function* recognise({ name, bytes }: TrustFile): Generator<Item> {
  if (bytes.length > LIMITS.trustFileBytes) {
    throw overLimit(name, `${LIMITS.trustFileBytes / 2 ** 20} MB`);
  }
  let found = false;
  let unreadable = 0;
  for (const item of attempt(name, () =>
    isBinary(bytes) ? objects(name, bytes) : texts(name, bytes),
  )) {
    found = true;
    yield item;
    if (item.type === 'skipped' && ++unreadable === MAX_SKIPPED) {
      yield skipped(name, 'over-limit', `Reading stopped after ${MAX_SKIPPED} unreadable entries.`);
      return;
    }
  }
  if (!found) yield unrecognised(name, bytes.length === 0);
}

function unrecognised(source: string, empty = false): Item {
  const reason = empty ? 'It is empty.' : 'It holds no certificate, CRL or list.';
  return skipped(source, 'unrecognised', reason);
}

/** Every object of interest is longer than 127 bytes, so its second byte is not ASCII. */
function isBinary([first = 0, second = 0]: Uint8Array): boolean {
  if (first === 0x7f) return second === 0x21;
  return [0x30, 0x67, 0x77].includes(first) && second >= 0x80 && second <= 0x84;
}

function* texts(name: string, bytes: Uint8Array): Generator<Item> {
  // Zeros all over the start mark a stray binary file, which is not worth decoding whole.
  if (/^(?:[^\0]*\0+[^\0]){4}/.test(decodeText(bytes.subarray(0, 4096)))) return;
  const text = decodeText(bytes);
  if (isExport(text)) {
    yield {
      type: 'export',
      source: name,
      fingerprint: fingerprint(bytes),
      content: parseExport(text),
    };
    return;
  }
  for (const encoded of findEncoded(text)) {
    const source = encoded.place ? `${name}, ${encoded.place}` : name;
    yield* attempt(source, () => decoded(source, encoded));
  }
}

function* decoded(
  source: string,
  { encoding, digits, label = '', cutOff }: Encoded,
): Generator<Item> {
  if (label.includes('PRIVATE KEY')) {
    yield skipped(source, 'private-key', 'It is a private key, which the trust store never takes.');
    return;
  }
  if (cutOff) throw malformed('The PEM block has no END line.');
  const bytes = encoding === 'hex' ? fromHex(digits) : fromBase64(digits);
  if (bytes.length === 0) throw malformed('The entry is empty.');
  for (const item of objects(source, bytes)) {
    yield item.type === 'certificate'
      ? { ...item, filedAsSigner: label === 'usercertificate' }
      : item;
  }
}

/** One object, or several in a row. Padding or a line end after the last is ignored. */
function* objects(name: string, bytes: Uint8Array): Generator<Item> {
  let offset = 0;
  let count = 0;
  do {
    const object = readTlv(bytes, offset);
    const source = ++count > 1 ? `${name}, object ${count}` : name;
    yield* attempt(source, () => itemsOf(source, object));
    offset += object.raw.length;
  } while (isBinary(bytes.subarray(offset)));
}

function* itemsOf(source: string, { raw }: Tlv): Generator<Item> {
  const kind = objectKind(raw);
  if (kind === 'certificate') yield { type: kind, source, certificate: parseCertificate(raw) };
  else if (kind === 'crl') yield { type: kind, source, crl: parseCrl(raw) };
  else if (kind === 'cv-certificate')
    yield { type: 'cvc', source, certificate: parseCvCertificate(raw) };
  else if (kind === 'signed-data') yield* signedItems(source, parseSignedData(raw));
  else if (raw[0] === 0x77) yield fromDocument(source);
  else yield unrecognised(source);
}

function fromDocument(source: string): Item {
  const reason = 'It is a signed document file, and nothing that a document encloses is trusted.';
  return skipped(source, 'not-a-list', reason);
}

function* signedItems(source: string, data: SignedData): Generator<Item> {
  const kind = listKind(data);
  if (kind) {
    yield { type: 'list', source, kind, list: data };
  } else if (data.signerInfos.length > 0 || data.content.length > 0) {
    yield fromDocument(source);
  } else {
    for (const certificate of data.certificates) yield { type: 'certificate', source, certificate };
    for (const reason of data.unreadableCertificates) yield skipped(source, 'malformed', reason);
    for (const crl of data.crls) {
      yield* attempt(source, () => [{ type: 'crl', source, crl: parseCrl(crl) }]);
    }
  }
}
