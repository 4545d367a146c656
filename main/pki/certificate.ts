import { bitLength } from '../common/bytes';
import { fingerprint } from '../crypto/hash';
import { describeKey, parsePublicKey, type PublicKey } from '../crypto/public-key';
import { DER } from '../iso7816/der';
import { parseName, type Name } from './name';
import {
  authorityKeyIdOf,
  isTrue,
  lowerHex,
  openExtension,
  parseTime,
  readExtensions,
  readSigned,
  TIME_TAGS,
  type Extension,
  type Signed,
} from './x509';

export { isSignedBy, signatureAlgorithmOf } from './x509';

/** An X.509 certificate. Identifiers are lower-case hex. */
export interface Certificate extends Signed {
  raw: Uint8Array;
  /** SHA-256 of `raw`. */
  fingerprint: string;
  /** The content of the INTEGER as it is encoded. */
  serialHex: string;
  issuer: Name;
  subject: Name;
  notBefore: Date;
  notAfter: Date;
  /** See `certificateKey`: a certificate can be shown even if its key cannot be used. */
  subjectPublicKeyInfo: Uint8Array;
  subjectKeyId: string | undefined;
  authorityKeyId: string | undefined;
  /** Each of these is undefined where its extension is absent. */
  ca: boolean | undefined;
  keyUsage: KeyUsage[] | undefined;
  extendedKeyUsage: string[] | undefined;
  extensions: Extension[];
}

const KEY_USAGES = [
  'digitalSignature',
  'nonRepudiation',
  'keyEncipherment',
  'dataEncipherment',
  'keyAgreement',
  'keyCertSign',
  'cRLSign',
] as const;

export type KeyUsage = (typeof KEY_USAGES)[number];

const SIGNING: KeyUsage[] = ['digitalSignature', 'nonRepudiation', 'keyCertSign'];

/** Extended key usages of Doc 9303-12 and BSI TR-03129. */
export const PURPOSE = {
  'master-list-signer': '2.23.136.1.1.3',
  'deviation-list-signer': '2.23.136.1.1.8',
  'defect-list-signer': '0.4.0.127.0.7.3.11.2.1.2',
} as const;

export type CertificateRole = 'csca' | 'document-signer' | keyof typeof PURPOSE | 'other';

/** TLS, code, time stamps and OCSP; and Doc 9303-12's visa signers, SPOCs and LDS2 signers. */
const OTHER_PURPOSES = /^(1\.3\.6\.1\.5\.5\.7\.3\.[12389]|2\.23\.136\.1\.1\.(9|10|11|14)(\.\d+)*)$/;

/** Throws `malformed` or `over-limit`. What follows the certificate in `bytes` is ignored. */
export function parseCertificate(bytes: Uint8Array): Certificate {
  const { signed, fields } = readSigned(bytes, 'The certificate');
  fields.optional(0xa0);
  const serialHex = lowerHex(fields.take(DER.INTEGER).value);
  const innerAlgorithm = fields.take(DER.SEQUENCE).raw;
  const issuer = parseName(fields.take(DER.SEQUENCE).raw);
  const validity = fields.enter();
  const subject = parseName(fields.take(DER.SEQUENCE).raw);
  const subjectPublicKeyInfo = fields.take(DER.SEQUENCE).raw;
  fields.optional(0x81);
  fields.optional(0x82);
  const extensions = readExtensions(fields.enterOptional(0xa3)?.enter());

  const keyId = openExtension(extensions, 'subjectKeyIdentifier')?.take(DER.OCTET_STRING).value;
  const constraints = openExtension(extensions, 'basicConstraints')?.enter();
  const usage = openExtension(extensions, 'keyUsage')?.take(DER.BIT_STRING).value;
  return {
    ...signed,
    innerAlgorithm,
    fingerprint: fingerprint(signed.raw),
    serialHex,
    issuer,
    subject,
    notBefore: parseTime(validity.take(...TIME_TAGS)),
    notAfter: parseTime(validity.take(...TIME_TAGS)),
    subjectPublicKeyInfo,
    subjectKeyId: keyId?.length ? lowerHex(keyId) : undefined,
    authorityKeyId: authorityKeyIdOf(extensions),
    ca: constraints && isTrue(constraints.optional(DER.BOOLEAN)),
    keyUsage: usage && KEY_USAGES.filter((_, bit) => (usage[1] ?? 0) & (0x80 >> bit)),
    extendedKeyUsage: openExtension(extensions, 'extKeyUsage')
      ?.enter()
      .repeat((purposes) => purposes.oid()),
    extensions,
  };
}

const RECENT_KEYS = 256;
/** A batch meets the same few signers again and again, and readying a key costs more than using it. */
const recentKeys = new Map<string, PublicKey>();

/** Throws `malformed`, `over-limit`, `invalid-public-key` or `unsupported-algorithm`. */
export function certificateKey(certificate: Certificate): PublicKey {
  let key = recentKeys.get(certificate.fingerprint);
  if (!key) {
    key = parsePublicKey(certificate.subjectPublicKeyInfo);
    if (recentKeys.size >= RECENT_KEYS) recentKeys.clear();
    recentKeys.set(certificate.fingerprint, key);
  }
  return key;
}

/**
 * Real CSCAs state CA:FALSE or lack keyCertSign, and a real signer has keyCertSign alone. So it
 * takes two of the three marks of a CA, or one that nothing contradicts.
 */
function isCa({ ca, keyUsage }: Certificate): boolean {
  if (!keyUsage) return ca === true;
  const certifies = keyUsage.includes('keyCertSign');
  return [ca ?? certifies, certifies, keyUsage.includes('cRLSign')].filter(Boolean).length >= 2;
}

/** What the certificate says that its key is for. `other` is a purpose such as TLS. */
export function roleOf(certificate: Certificate): CertificateRole {
  if (isCa(certificate)) return 'csca';
  const { keyUsage, extendedKeyUsage = [] } = certificate;
  const roles = Object.keys(PURPOSE) as (keyof typeof PURPOSE)[];
  const listSigner = roles.find((role) => extendedKeyUsage.includes(PURPOSE[role]));
  if (listSigner) return listSigner;
  const signs = keyUsage?.some((usage) => SIGNING.includes(usage)) ?? true;
  return signs && !extendedKeyUsage.some((oid) => OTHER_PURPOSES.test(oid))
    ? 'document-signer'
    : 'other';
}

export function validityAt(
  { notBefore, notAfter }: Pick<Certificate, 'notBefore' | 'notAfter'>,
  at: Date,
): 'valid' | 'expired' | 'not-yet-valid' {
  if (at < notBefore) return 'not-yet-valid';
  return at > notAfter ? 'expired' : 'valid';
}

/** The name of a key that is below today's minimum, to be flagged but not failed. */
export function weakKey(key: PublicKey): string | undefined {
  const weak = key.type === 'rsa' ? bitLength(key.modulus) < 2040 : bitLength(key.domain.p) < 224;
  return weak ? describeKey(key) : undefined;
}
