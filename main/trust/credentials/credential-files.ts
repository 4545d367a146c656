import { basename } from 'node:path';
import { fromBase64, fromHex } from '../../common/bytes';
import { hasCode, VidimusError } from '../../common/errors';
import { readBounded } from '../../common/files';
import { decodeText } from '../../common/text';
import { DER } from '../../iso7816/der';
import { readTlv, readTlvs, type Tlv } from '../../iso7816/tlv';
import { CV_TAG, parseCvCertificate, type CvCertificate } from '../../pki/cv-certificate';
import { PUBLIC_KEY_TAG } from '../../pki/cv-key';
import { findEncoded } from '../import/text-forms';
import { decryptLegacy, decryptPkcs8 } from './encrypted-pkcs8';
import { MAX_FILE_BYTES } from './store';

export interface KeyFile {
  encrypted: boolean;
  /** Gives unencrypted DER. Throws `wrong-passphrase`. */
  open(passphrase: string): Promise<Uint8Array>;
}

/** What a set of files holds for one terminal. */
export interface CredentialFiles {
  certificate: CvCertificate;
  issuers: CvCertificate[];
  key: KeyFile | undefined;
  sectorKey: Uint8Array | undefined;
}

type Item = { name: string } & (
  { certificate: CvCertificate } | { key: KeyFile } | { sectorKey: Uint8Array }
);

/**
 * Goes by content: CV certificates, a private key and a sector key, in any order, each as DER, PEM,
 * base64 or hex. Throws `unknown-format`, `no-terminal-certificate`, `ambiguous-files`,
 * `unreadable-file` or `malformed`.
 */
export async function readCredentialFiles(paths: readonly string[]): Promise<CredentialFiles> {
  const items: Item[] = [];
  for (const path of new Set(paths)) {
    items.push(...itemsIn(basename(path), await readBounded(path, MAX_FILE_BYTES)));
  }
  const all = items.filter((item) => 'certificate' in item);
  const certificates = [...new Map(all.map((it) => [it.certificate.fingerprint, it])).values()];
  const isTerminal = ({ certificate }: (typeof all)[number]) => certificate.role === 'terminal';
  const terminal = atMostOne(certificates.filter(isTerminal), 'terminal certificate');
  if (!terminal) {
    throw new VidimusError(
      'no-terminal-certificate',
      "None of these files is a terminal's CV certificate.",
      'Give it together with the others. CVCA and DV certificates alone go into the trust store.',
    );
  }
  return {
    certificate: terminal.certificate,
    issuers: certificates.filter((it) => !isTerminal(it)).map((it) => it.certificate),
    key: atMostOne(
      items.filter((item) => 'key' in item),
      'private key',
    )?.key,
    sectorKey: atMostOne(
      items.filter((item) => 'sectorKey' in item),
      'sector key',
    )?.sectorKey,
  };
}

function atMostOne<T extends Item>(items: T[], what: string): T | undefined {
  if (items.length <= 1) return items[0];
  throw new VidimusError(
    'ambiguous-files',
    `There is more than one ${what}: in ${items.map(({ name }) => name).join(' and ')}.`,
    'Import one credential at a time.',
  );
}

function itemsIn(name: string, bytes: Uint8Array): Item[] {
  const text = decodeText(bytes);
  try {
    const items = objectsIn(bytes, text).flatMap((object) => itemOf(name, object) ?? []);
    if (/^Proc-Type: 4,ENCRYPTED/m.test(text)) items.push(encryptedPem(name, text));
    if (items.length > 0) return items;
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    throw new VidimusError(error.code, `${name}: ${error.message}`, 'Get an undamaged copy of it.');
  }
  throw new VidimusError(
    'unknown-format',
    `${name} holds no CV certificate, private key or sector key.`,
    'Give CV certificates and a key in PKCS#8, SEC1 or PKCS#1, as DER or PEM.',
  );
}

function objectsIn(bytes: Uint8Array, text: string): Tlv[] {
  const blocks = [...findEncoded(text)].map(({ encoding, digits }) =>
    encoding === 'hex' ? fromHex(digits) : fromBase64(digits),
  );
  if (blocks.length > 0) return blocks.flatMap((block) => attempt(() => readTlvs(block)));
  // A short key does not start like the long objects that are recognised in bare text.
  const bare = [() => fromHex(text.replaceAll(':', '')), () => fromBase64(text)];
  const decoded = bare.map((decode) => attempt(() => readTlvs(decode()))).find((it) => it[0]);
  return decoded ?? (bytes[0] === 0x7f ? readTlvs(bytes) : attempt(() => [readTlv(bytes)]));
}

function attempt(read: () => Tlv[]): Tlv[] {
  try {
    return read();
  } catch (error) {
    if (hasCode(error, 'malformed')) return [];
    throw error;
  }
}

function itemOf(name: string, { tag, raw, value }: Tlv): Item | undefined {
  if (tag === CV_TAG.certificate) return { name, certificate: parseCvCertificate(raw) };
  if (tag === PUBLIC_KEY_TAG) return { name, sectorKey: raw };
  const [first, second, third] = tag === DER.SEQUENCE ? attempt(() => readTlvs(value)) : [];
  if (first?.tag === DER.SEQUENCE && second?.tag === DER.OCTET_STRING) {
    return { name, key: { encrypted: true, open: (secret) => decryptPkcs8(raw, secret, name) } };
  }
  // `openssl ecparam` writes the curve ahead of the key, and that too starts with a version.
  const isCurve = second?.tag === DER.SEQUENCE && third?.tag === DER.SEQUENCE;
  if (first?.tag !== DER.INTEGER || !second || isCurve) return undefined;
  return { name, key: { encrypted: false, open: () => Promise.resolve(raw) } };
}

function encryptedPem(name: string, text: string): Item {
  const open = (secret: string) =>
    Promise.resolve().then(() => decryptLegacy({ key: text, format: 'pem' }, secret, name));
  return { name, key: { encrypted: true, open } };
}
