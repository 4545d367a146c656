// @peculiar/x509 throws on import unless this comes first.
import 'reflect-metadata';
import {
  AuthorityKeyIdentifierExtension,
  BasicConstraintsExtension,
  ExtendedKeyUsageExtension,
  KeyUsageFlags,
  KeyUsagesExtension,
  Name,
  SubjectKeyIdentifierExtension,
} from '@peculiar/x509';
import { concat, fromHex, fromLatin1 } from '../common/bytes';
import { hash, type HashName } from '../crypto/hash';
import { encodePublicKey, type PublicKey } from '../crypto/public-key';
import {
  encodeHashAlgorithm,
  encodeSignatureAlgorithm,
  type SignatureAlgorithm,
} from '../crypto/signature-algorithm';
import { sign, type PrivateKey } from '../crypto/signing';
import { DER, derInteger, derOid, derSequence } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { PURPOSE, type Certificate, type CertificateRole } from './certificate';
import { CMS_OID } from './signed-data';
import { EXTENSION, lowerHex } from './x509';

/** Whoever signs. The algorithm is PKCS#1 v1.5 or ECDSA with SHA-256 unless one is given. */
export interface Signer {
  privateKey: PrivateKey;
  algorithm?: SignatureAlgorithm | undefined;
  /** Its own certificate. Leave it out to make a self-signed one. */
  certificate?: Certificate | undefined;
}

export interface CertificateFields {
  /** Such as `C=UT, O=Utopia, CN=CSCA`. */
  subject: string;
  /** A key, or a whole SubjectPublicKeyInfo. */
  publicKey: PublicKey | Uint8Array;
  serial: bigint | number;
  notBefore: Date;
  notAfter: Date;
  role: Exclude<CertificateRole, 'other'>;
  /** Whole Extension objects in place of those that Doc 9303-12 gives the role. */
  extensions?: Uint8Array[];
}

export interface CrlFields {
  thisUpdate: Date;
  nextUpdate?: Date;
  number?: number;
  revoked?: { serial: bigint | number; date: Date }[];
  /** Whole Extension objects, beside the key identifier and the number. */
  extensions?: Uint8Array[];
}

export interface SignedDataFields {
  contentType: string;
  content: Uint8Array;
  /** Just the signer's own if left out. */
  certificates?: Uint8Array[];
  /** A whole SignerIdentifier. Issuer and serial number of the signer if left out. */
  signerId?: Uint8Array;
  /** The hash of the signature if left out. */
  digest?: HashName;
  signingTime?: Date;
  /** Changes the signature's bytes, to imitate a signer that encodes them oddly. */
  encodeSignature?: (signature: Uint8Array) => Uint8Array;
}

type Certified = Signer & { certificate: Certificate };

const bytesOf = ({ rawData }: { rawData: ArrayBuffer }) => new Uint8Array(rawData);

function algorithmOf({ algorithm, privateKey }: Signer): SignatureAlgorithm {
  return algorithm ?? { scheme: privateKey.type === 'rsa' ? 'rsa-pkcs1' : 'ecdsa', hash: 'sha256' };
}

export function encodeName(text: string): Uint8Array {
  return new Uint8Array(new Name(text).toArrayBuffer());
}

/** RFC 5280, 4.1.2.5. */
function encodeTime(time: Date): Uint8Array {
  const digits = time.toISOString().replace(/[-T:]|\.\d+/g, '');
  return time.getUTCFullYear() < 2050
    ? encodeTlv(DER.UTC_TIME, fromLatin1(digits.slice(2)))
    : encodeTlv(DER.GENERALIZED_TIME, fromLatin1(digits));
}

function withSignature(tbs: Uint8Array, signer: Signer): Uint8Array {
  const algorithm = algorithmOf(signer);
  const signature = sign(algorithm, signer.privateKey, tbs);
  const bits = encodeTlv(DER.BIT_STRING, Uint8Array.of(0), signature);
  return derSequence(tbs, encodeSignatureAlgorithm(algorithm), bits);
}

function authorityKeyId(keyId: string | undefined): Uint8Array[] {
  return keyId === undefined ? [] : [bytesOf(new AuthorityKeyIdentifierExtension(keyId))];
}

function usageOf(role: CertificateFields['role']): Uint8Array[] {
  if (role === 'csca') {
    return [
      new KeyUsagesExtension(KeyUsageFlags.keyCertSign | KeyUsageFlags.cRLSign, true),
      new BasicConstraintsExtension(true, 0, true),
    ].map(bytesOf);
  }
  return [
    new KeyUsagesExtension(KeyUsageFlags.digitalSignature, true),
    ...(role === 'document-signer' ? [] : [new ExtendedKeyUsageExtension([PURPOSE[role]], true)]),
  ].map(bytesOf);
}

/** For specimens and tests. This module is slow to load, so keep it off the path of a verification. */
export function issueCertificate(fields: CertificateFields, issuer: Signer): Uint8Array {
  const { publicKey } = fields;
  const keyInfo = publicKey instanceof Uint8Array ? publicKey : encodePublicKey(publicKey);
  const keyId = lowerHex(hash('sha1', keyInfo));
  const subject = encodeName(fields.subject);
  const extensions = fields.extensions ?? [
    bytesOf(new SubjectKeyIdentifierExtension(keyId)),
    ...authorityKeyId(issuer.certificate ? issuer.certificate.subjectKeyId : keyId),
    ...usageOf(fields.role),
  ];
  const tbs = derSequence(
    encodeTlv(0xa0, derInteger(2)),
    derInteger(fields.serial),
    encodeSignatureAlgorithm(algorithmOf(issuer)),
    issuer.certificate?.subject.raw ?? subject,
    derSequence(encodeTime(fields.notBefore), encodeTime(fields.notAfter)),
    subject,
    keyInfo,
    ...(extensions.length > 0 ? [encodeTlv(0xa3, derSequence(...extensions))] : []),
  );
  return withSignature(tbs, issuer);
}

export function issueCrl(fields: CrlFields, issuer: Certified): Uint8Array {
  const { thisUpdate, nextUpdate, number = 1, revoked = [], extensions = [] } = fields;
  const entries = revoked.map(({ serial, date }) =>
    derSequence(derInteger(serial), encodeTime(date)),
  );
  const numbered = derSequence(
    derOid(EXTENSION.cRLNumber),
    encodeTlv(DER.OCTET_STRING, derInteger(number)),
  );
  const tbs = derSequence(
    derInteger(1),
    encodeSignatureAlgorithm(algorithmOf(issuer)),
    issuer.certificate.subject.raw,
    encodeTime(thisUpdate),
    ...(nextUpdate ? [encodeTime(nextUpdate)] : []),
    ...(entries.length > 0 ? [derSequence(...entries)] : []),
    encodeTlv(
      0xa0,
      derSequence(...authorityKeyId(issuer.certificate.subjectKeyId), numbered, ...extensions),
    ),
  );
  return withSignature(tbs, issuer);
}

/** A ContentInfo with one signer and signed attributes. */
export function encodeSignedData(fields: SignedDataFields, signer: Certified): Uint8Array {
  const { certificate } = signer;
  const algorithm = algorithmOf(signer);
  const { contentType, content, signingTime, certificates = [certificate.raw] } = fields;
  const { digest = algorithm.hash, encodeSignature = (bytes: Uint8Array) => bytes } = fields;
  const attribute = (oid: string, value: Uint8Array) =>
    derSequence(derOid(oid), encodeTlv(DER.SET, value));
  const attributes = concat(
    ...[
      attribute(CMS_OID.contentType, derOid(contentType)),
      ...(signingTime ? [attribute(CMS_OID.signingTime, encodeTime(signingTime))] : []),
      attribute(CMS_OID.messageDigest, encodeTlv(DER.OCTET_STRING, hash(digest, content))),
    ].sort((a, b) => Buffer.compare(a, b)),
  );
  const signerId =
    fields.signerId ??
    derSequence(certificate.issuer.raw, encodeTlv(DER.INTEGER, fromHex(certificate.serialHex)));
  const signature = sign(algorithm, signer.privateKey, encodeTlv(DER.SET, attributes));
  const signerInfo = derSequence(
    derInteger(signerId[0] === DER.SEQUENCE ? 1 : 3),
    signerId,
    encodeHashAlgorithm(digest),
    encodeTlv(0xa0, attributes),
    encodeSignatureAlgorithm(algorithm),
    encodeTlv(DER.OCTET_STRING, encodeSignature(signature)),
  );
  const signedData = derSequence(
    derInteger(3),
    encodeTlv(DER.SET, encodeHashAlgorithm(digest)),
    derSequence(derOid(contentType), encodeTlv(0xa0, encodeTlv(DER.OCTET_STRING, content))),
    ...(certificates.length > 0 ? [encodeTlv(0xa0, ...certificates)] : []),
    encodeTlv(DER.SET, signerInfo),
  );
  return derSequence(derOid(CMS_OID.signedData), encodeTlv(0xa0, signedData));
}
