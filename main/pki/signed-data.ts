import { concat, equalBytes } from '../common/bytes';
import { malformed, VidimusError } from '../common/errors';
import { hash, type HashName } from '../crypto/hash';
import { verifySignature } from '../crypto/signature';
import {
  parseHashAlgorithm,
  parseSignatureAlgorithm,
  type SignatureAlgorithm,
} from '../crypto/signature-algorithm';
import { DER, decodeOid } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { checkDepth, encodeTlv, type Tlv } from '../iso7816/tlv';
import { certificateKey, parseCertificate, roleOf, type Certificate } from './certificate';
import { parseName, type Name } from './name';
import { canonicalSerial, lowerHex, parseTime, TIME_TAGS } from './x509';

export const CMS_OID = {
  data: '1.2.840.113549.1.7.1',
  signedData: '1.2.840.113549.1.7.2',
  contentType: '1.2.840.113549.1.9.3',
  messageDigest: '1.2.840.113549.1.9.4',
  signingTime: '1.2.840.113549.1.9.5',
} as const;

export type SignerIdentifier = { keyId: string } | { issuer: Name; serialHex: string };

export interface SignerInfo {
  id: SignerIdentifier;
  /** AlgorithmIdentifiers: see `algorithmsOf`. */
  digestAlgorithm: Uint8Array;
  signatureAlgorithm: Uint8Array;
  /** The `[0]` object as it was read. */
  signedAttributes: Tlv | undefined;
  attributes: { oid: string; values: Tlv[] }[];
  signingTime: Date | undefined;
  signature: Uint8Array;
}

/** CMS SignedData (RFC 5652), in DER or BER. */
export interface SignedData {
  raw: Uint8Array;
  contentType: string;
  /** Empty for a bundle of certificates. */
  content: Uint8Array;
  /** The enclosed certificates that could be read. Nothing vouches for them. */
  certificates: Certificate[];
  /** Why each of the others could not. */
  unreadableCertificates: string[];
  crls: Uint8Array[];
  signerInfos: SignerInfo[];
}

const CONSTRUCTED_OCTETS = 0x24;
/** Each signer is tried with each certificate, so a hostile file must not have many of both. */
const MAX_SIGNERS = 8;
const MAX_CERTIFICATES_WITH_SIGNER = 1000;
const MAX_ATTEMPTS = 16;

/** A ContentInfo that holds SignedData. Throws `malformed` or `over-limit`. */
export function parseSignedData(bytes: Uint8Array): SignedData {
  const owner = 'The signed data';
  const whole = new Fields(bytes, owner).take(DER.SEQUENCE);
  const info = new Fields(whole.value, owner);
  if (info.oid() !== CMS_OID.signedData) throw malformed('The content is not CMS SignedData.');
  const fields = info.enter(0xa0).enter();
  fields.take(DER.INTEGER);
  fields.take(DER.SET);
  const encapsulated = fields.enter();
  const contentType = encapsulated.oid();
  const content = encapsulated.enterOptional(0xa0)?.take(DER.OCTET_STRING, CONSTRUCTED_OCTETS);
  const enclosed = fields.enterOptional(0xa0)?.repeat((set) => set.take(DER.SEQUENCE).raw) ?? [];
  const crls = fields.enterOptional(0xa1)?.repeat((set) => set.take().raw) ?? [];
  const signers = fields.enter(DER.SET).repeat((set) => set.enter());
  if (signers.length > MAX_SIGNERS) throw malformed(`${owner} has ${signers.length} signers.`);
  if (signers.length > 0 && enclosed.length > MAX_CERTIFICATES_WITH_SIGNER) {
    throw malformed(`${owner} encloses ${enclosed.length} certificates.`);
  }

  const certificates: Certificate[] = [];
  const unreadableCertificates: string[] = [];
  for (const raw of enclosed) {
    try {
      certificates.push(parseCertificate(raw));
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      unreadableCertificates.push(error.message);
    }
  }
  return {
    raw: whole.raw,
    contentType,
    content: content ? joinOctets(content) : new Uint8Array(),
    certificates,
    unreadableCertificates,
    crls,
    signerInfos: signers.map(readSignerInfo),
  };
}

/** BER lets an OCTET STRING come in pieces. */
function joinOctets(octets: Tlv, depth = 1): Uint8Array {
  if (!octets.constructed) return octets.value;
  checkDepth(depth);
  const joined = new Uint8Array(octets.value.length);
  let length = 0;
  for (const pieces = new Fields(octets.value, 'The signed content'); !pieces.done;) {
    const piece = joinOctets(pieces.take(DER.OCTET_STRING, CONSTRUCTED_OCTETS), depth + 1);
    joined.set(piece, length);
    length += piece.length;
  }
  return joined.subarray(0, length);
}

/** An IssuerAndSerialNumber, or else a key identifier under whatever tag. */
export function readSignerIdentifier({ constructed, tag, value }: Tlv): SignerIdentifier {
  const fields = new Fields(value, 'A signer identifier');
  if (tag !== DER.SEQUENCE) {
    return { keyId: lowerHex(constructed ? fields.take(DER.OCTET_STRING).value : value) };
  }
  const issuer = parseName(fields.take(DER.SEQUENCE).raw);
  return { issuer, serialHex: lowerHex(fields.take(DER.INTEGER).value) };
}

function readSignerInfo(fields: Fields): SignerInfo {
  fields.take(DER.INTEGER);
  const id = readSignerIdentifier(fields.take(DER.SEQUENCE, 0x80, 0xa0));
  const digestAlgorithm = fields.take(DER.SEQUENCE).raw;
  const signedAttributes = fields.optional(0xa0);
  const attributes = new Fields(signedAttributes?.value ?? new Uint8Array(), 'An attribute').repeat(
    (set) => {
      const attribute = set.enter();
      return { oid: attribute.oid(), values: attribute.enter(DER.SET).repeat((it) => it.take()) };
    },
  );
  const time = soleValue(attributes, CMS_OID.signingTime);
  return {
    id,
    digestAlgorithm,
    signedAttributes,
    attributes,
    signingTime: time && TIME_TAGS.some((tag) => tag === time.tag) ? parseTime(time) : undefined,
    signatureAlgorithm: fields.take(DER.SEQUENCE).raw,
    signature: fields.take(DER.OCTET_STRING).value,
  };
}

/** RFC 5652, 11: an attribute that is stated twice is as good as absent. */
function soleValue(attributes: SignerInfo['attributes'], wanted: string): Tlv | undefined {
  const values = attributes.filter(({ oid }) => oid === wanted).flatMap((it) => it.values);
  return values.length === 1 ? values[0] : undefined;
}

/** Throws `malformed` or `unsupported-algorithm`. */
export function algorithmsOf(info: SignerInfo): {
  digest: HashName;
  signature: SignatureAlgorithm;
} {
  const digest = parseHashAlgorithm(info.digestAlgorithm);
  return { digest, signature: parseSignatureAlgorithm(info.signatureAlgorithm, digest) };
}

export function identifies(id: SignerIdentifier, certificate: Certificate): boolean {
  if ('keyId' in id) return id.keyId === certificate.subjectKeyId;
  return (
    canonicalSerial(id.serialHex) === canonicalSerial(certificate.serialHex) &&
    id.issuer.canonical === certificate.issuer.canonical
  );
}

export type SignatureFinding =
  | {
      status: 'valid';
      signer: Certificate;
      info: SignerInfo;
      /** False if the signature verifies under a certificate other than the one that it names. */
      identified: boolean;
    }
  /** The content, or its type, is not what the signed attributes state. */
  | { status: 'content-altered' }
  | { status: 'bad-signature'; signer: Certificate }
  /** No certificate at hand is the signer's. `id` is undefined if nobody signed at all. */
  | { status: 'no-signer'; id: SignerIdentifier | undefined }
  /** By `error.code`, the algorithm is unsupported, or it or the signer's key is not valid. */
  | { status: 'unusable'; error: VidimusError };

export type SignerLookup = (id: SignerIdentifier) => Certificate[];

/**
 * Finds who signed, among the enclosed certificates and those that `lookup` gives. It says nothing
 * of whether that signer is to be trusted. Of several signatures, the first valid one is taken.
 */
export function verifySignedData(data: SignedData, lookup?: SignerLookup): SignatureFinding {
  let first: SignatureFinding | undefined;
  for (const info of data.signerInfos) {
    const finding = unlessUnusable(() => verifySigner(data, info, lookup));
    if (finding.status === 'valid') return finding;
    first ??= finding;
  }
  return first ?? { status: 'no-signer', id: undefined };
}

function unlessUnusable(verify: () => SignatureFinding): SignatureFinding {
  try {
    return verify();
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    return { status: 'unusable', error };
  }
}

function verifySigner(data: SignedData, info: SignerInfo, lookup?: SignerLookup): SignatureFinding {
  const { digest, signature: algorithm } = algorithmsOf(info);
  if (info.signedAttributes && !attributesMatch(data, info, digest)) {
    return { status: 'content-altered' };
  }
  const signed = signedBytes(data, info);
  const attempt = (signer: Certificate): SignatureFinding =>
    unlessUnusable(() => {
      const key = certificateKey(signer);
      return signed.some((bytes) => verifySignature(algorithm, key, bytes, info.signature))
        ? { status: 'valid', signer, info, identified: identifies(info.id, signer) }
        : { status: 'bad-signature', signer };
    });

  const named = data.certificates.filter((it) => identifies(info.id, it));
  const enclosed = [...new Set([...named, ...data.certificates])].slice(0, MAX_ATTEMPTS);
  let failure: SignatureFinding | undefined;
  // The store is asked last, since nearly every file encloses its signer.
  for (const candidates of [() => enclosed, () => lookup?.(info.id) ?? []]) {
    for (const signer of candidates()) {
      const finding = attempt(signer);
      if (finding.status === 'valid') return finding;
      if (passesForSigner(info.id, signer, data)) failure ??= finding;
    }
  }
  return failure ?? { status: 'no-signer', id: info.id };
}

/** Whether a failure under `certificate` counts against the signature, or it is just someone else's. */
function passesForSigner(
  id: SignerIdentifier,
  certificate: Certificate,
  data: SignedData,
): boolean {
  if (identifies(id, certificate)) return true;
  return data.certificates.includes(certificate) && roleOf(certificate) !== 'csca';
}

function attributesMatch(data: SignedData, { attributes }: SignerInfo, digest: HashName): boolean {
  const stated = soleValue(attributes, CMS_OID.messageDigest);
  const type = soleValue(attributes, CMS_OID.contentType);
  return (
    stated?.tag === DER.OCTET_STRING &&
    equalBytes(stated.value, hash(digest, data.content)) &&
    type?.tag === DER.OID &&
    decodeOid(type.value) === data.contentType
  );
}

/** RFC 5652, 5.4. The attributes stay in the order in which they came, under the tag of a SET. */
function signedBytes({ content }: SignedData, { signedAttributes }: SignerInfo): Uint8Array[] {
  if (!signedAttributes) return [content];
  const asRead = concat(Uint8Array.of(DER.SET), signedAttributes.raw.subarray(1));
  const definite = encodeTlv(DER.SET, signedAttributes.value);
  return equalBytes(asRead, definite) ? [asRead] : [definite, asRead];
}
