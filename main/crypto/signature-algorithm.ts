import { malformed } from '../common/errors';
import { DER, decodeSmallInteger, derInteger, derOid, derSequence } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv } from '../iso7816/tlv';
import { hashByOid, HASHES, unsupportedAlgorithm, type HashName } from './hash';
import { KEY_OID } from './public-key-parameters';

export interface SignatureAlgorithm {
  /** `ecdsa` is a SEQUENCE of r and s; `ecdsa-plain` is r ‖ s, as in BSI TR-03111. */
  scheme: 'rsa-pkcs1' | 'rsa-pss' | 'ecdsa' | 'ecdsa-plain';
  hash: HashName;
  /** PSS only. The length of the hash if left out. */
  saltLength?: number;
  /** PSS only. The same as `hash` if left out. */
  mgfHash?: HashName;
}

const MGF1 = '1.2.840.113549.1.1.8';

const BY_OID: Record<string, SignatureAlgorithm> = {
  '1.2.840.113549.1.1.5': { scheme: 'rsa-pkcs1', hash: 'sha1' },
  '1.2.840.113549.1.1.14': { scheme: 'rsa-pkcs1', hash: 'sha224' },
  '1.2.840.113549.1.1.11': { scheme: 'rsa-pkcs1', hash: 'sha256' },
  '1.2.840.113549.1.1.12': { scheme: 'rsa-pkcs1', hash: 'sha384' },
  '1.2.840.113549.1.1.13': { scheme: 'rsa-pkcs1', hash: 'sha512' },
  '1.3.14.3.2.29': { scheme: 'rsa-pkcs1', hash: 'sha1' },
  '1.2.840.10045.4.1': { scheme: 'ecdsa', hash: 'sha1' },
  '1.2.840.10045.4.3.1': { scheme: 'ecdsa', hash: 'sha224' },
  '1.2.840.10045.4.3.2': { scheme: 'ecdsa', hash: 'sha256' },
  '1.2.840.10045.4.3.3': { scheme: 'ecdsa', hash: 'sha384' },
  '1.2.840.10045.4.3.4': { scheme: 'ecdsa', hash: 'sha512' },
  '0.4.0.127.0.7.1.1.4.1.1': { scheme: 'ecdsa-plain', hash: 'sha1' },
  '0.4.0.127.0.7.1.1.4.1.2': { scheme: 'ecdsa-plain', hash: 'sha224' },
  '0.4.0.127.0.7.1.1.4.1.3': { scheme: 'ecdsa-plain', hash: 'sha256' },
  '0.4.0.127.0.7.1.1.4.1.4': { scheme: 'ecdsa-plain', hash: 'sha384' },
  '0.4.0.127.0.7.1.1.4.1.5': { scheme: 'ecdsa-plain', hash: 'sha512' },
};

/** For the algorithms that have no parameters, which is all but PSS. */
export function signatureAlgorithmByOid(oid: string): SignatureAlgorithm | undefined {
  return BY_OID[oid];
}

/** Issuers disagree on whether no parameters means NULL or nothing, so both are taken. */
function skipNull(fields: Fields): void {
  if (fields.optional(DER.NULL)?.value.length) throw malformed('A NULL has content.');
  fields.end();
}

/** An AlgorithmIdentifier. Throws `malformed` or `unsupported-algorithm`. */
export function parseHashAlgorithm(identifier: Uint8Array): HashName {
  const fields = Fields.of(identifier, 'A hash algorithm');
  const oid = fields.oid();
  skipNull(fields);
  // Some signers name the whole signature algorithm where its hash is asked for.
  return BY_OID[oid]?.hash ?? hashByOid(oid);
}

/**
 * An AlgorithmIdentifier. CMS may name only the type of key, and then `digest` is the hash.
 * Throws `malformed` or `unsupported-algorithm`.
 */
export function parseSignatureAlgorithm(
  identifier: Uint8Array,
  digest?: HashName,
): SignatureAlgorithm {
  const fields = Fields.of(identifier, 'A signature algorithm');
  const oid = fields.oid();
  if (oid === KEY_OID.rsaPss) return parsePssParameters(fields.enter());
  if (digest && oid === KEY_OID.ec) return { scheme: 'ecdsa', hash: digest };
  const algorithm: SignatureAlgorithm | undefined =
    digest && oid === KEY_OID.rsa ? { scheme: 'rsa-pkcs1', hash: digest } : BY_OID[oid];
  if (!algorithm) throw unsupportedAlgorithm(`The signature algorithm ${oid}`);
  // Early ECDSA signers repeat their curve here. The key's own parameters are the ones that count.
  if (algorithm.scheme !== 'rsa-pkcs1') fields.optional(DER.OID, DER.SEQUENCE);
  skipNull(fields);
  return algorithm;
}

/** RSASSA-PSS-params of RFC 4055, 3.1, with its defaults. */
function parsePssParameters(fields: Fields): SignatureAlgorithm {
  const hash = fields.optional(0xa0);
  const mask = fields.enterOptional(0xa1)?.enter();
  const salt = fields.enterOptional(0xa2)?.take(DER.INTEGER);
  const trailer = fields.enterOptional(0xa3)?.take(DER.INTEGER);
  fields.end();
  if (mask && mask.oid() !== MGF1) throw unsupportedAlgorithm('RSA-PSS without MGF1');
  if (trailer && decodeSmallInteger(trailer.value) !== 1) {
    throw unsupportedAlgorithm('RSA-PSS with another trailer than BC');
  }
  return {
    scheme: 'rsa-pss',
    hash: hash ? parseHashAlgorithm(hash.value) : 'sha1',
    mgfHash: mask ? parseHashAlgorithm(mask.take(DER.SEQUENCE).raw) : 'sha1',
    saltLength: salt ? decodeSmallInteger(salt.value) : 20,
  };
}

export function pssSaltLength({ saltLength, hash }: SignatureAlgorithm): number {
  return saltLength ?? HASHES[hash].length;
}

export function encodeHashAlgorithm(hash: HashName): Uint8Array {
  return derSequence(derOid(HASHES[hash].oid));
}

export function encodeSignatureAlgorithm(algorithm: SignatureAlgorithm): Uint8Array {
  const { scheme, hash, mgfHash = hash } = algorithm;
  const [oid] =
    Object.entries(BY_OID).find(([, it]) => it.scheme === scheme && it.hash === hash) ?? [];
  if (oid)
    return derSequence(derOid(oid), ...(scheme === 'rsa-pkcs1' ? [encodeTlv(DER.NULL)] : []));
  const withNull = (name: HashName) => derSequence(derOid(HASHES[name].oid), encodeTlv(DER.NULL));
  return derSequence(
    derOid(KEY_OID.rsaPss),
    derSequence(
      encodeTlv(0xa0, withNull(hash)),
      encodeTlv(0xa1, derSequence(derOid(MGF1), withNull(mgfHash))),
      encodeTlv(0xa2, derInteger(pssSaltLength(algorithm))),
    ),
  );
}

const SCHEME_LABELS = {
  'rsa-pkcs1': 'RSA PKCS#1 v1.5',
  'rsa-pss': 'RSA-PSS',
  ecdsa: 'ECDSA',
  'ecdsa-plain': 'plain ECDSA',
} as const;

/** Such as `ECDSA with SHA-256`. It states every parameter, so equal text means equal algorithm. */
export function describeSignatureAlgorithm(algorithm: SignatureAlgorithm): string {
  const { scheme, hash, mgfHash = hash } = algorithm;
  const salt = pssSaltLength(algorithm);
  return [
    `${SCHEME_LABELS[scheme]} with ${HASHES[hash].label}`,
    ...(mgfHash === hash ? [] : [`MGF1 with ${HASHES[mgfHash].label}`]),
    ...(salt === HASHES[hash].length ? [] : [`salt of ${salt} bytes`]),
  ].join(', ');
}
