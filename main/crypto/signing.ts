import {
  constants,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  sign as signWithPlatform,
  type KeyObject,
} from 'node:crypto';
import { fromBigInt, toBigInt } from '../common/bytes';
import { malformed, VidimusError } from '../common/errors';
import { systemRandom, type Random } from '../common/random';
import { DER, derInteger, derSequence } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv } from '../iso7816/tlv';
import type { Curve } from './domain-parameters';
import { groupOf, randomScalar } from './group';
import { hash, unsupportedAlgorithm } from './hash';
import { parsePublicKey, type PublicKey } from './public-key';
import {
  encodeDomainParameters,
  KEY_OID,
  parseCurve,
  parseDomainParameters,
} from './public-key-parameters';
import {
  describeSignatureAlgorithm,
  pssSaltLength,
  type SignatureAlgorithm,
} from './signature-algorithm';
import { ecdsaOn, scalarBytes } from './signature-ecdsa';

export type PrivateKey =
  { type: 'rsa'; object: KeyObject } | { type: 'ec'; domain: Curve; scalar: bigint };

/**
 * Unencrypted DER: PKCS#8, SEC1 or PKCS#1. `curve` serves for a SEC1 key that names none.
 * Throws `malformed` or `unsupported-algorithm`.
 */
export function parsePrivateKey(der: Uint8Array, curve?: Curve): PrivateKey {
  const fields = Fields.of(der, 'A private key');
  fields.take(DER.INTEGER);
  const second = fields.take(DER.SEQUENCE, DER.OCTET_STRING, DER.INTEGER);
  if (second.tag === DER.INTEGER) return parsePkcs1(der);
  if (second.tag === DER.OCTET_STRING) return parseSec1(der, curve);

  const inner = fields.take(DER.OCTET_STRING).value;
  const oid = new Fields(second.value, 'The algorithm of a key').oid();
  if (oid === KEY_OID.rsa || oid === KEY_OID.rsaPss) return parsePkcs1(inner);
  const domain = parseDomainParameters(second);
  if (domain.kind === 'DH') throw unsupportedAlgorithm('Signing with a DH key');
  return parseSec1(inner, domain);
}

function parsePkcs1(der: Uint8Array): PrivateKey {
  try {
    const object = createPrivateKey({ key: Buffer.from(der), format: 'der', type: 'pkcs1' });
    return { type: 'rsa', object };
  } catch (error) {
    throw malformed('The RSA private key is damaged.', error);
  }
}

function parseSec1(der: Uint8Array, curve: Curve | undefined): PrivateKey {
  const fields = Fields.of(der, 'An EC private key');
  fields.take(DER.INTEGER);
  const scalar = toBigInt(fields.take(DER.OCTET_STRING).value);
  const parameters = fields.enterOptional(0xa0)?.optional(DER.OID, DER.SEQUENCE);
  const domain = parameters ? parseCurve(parameters) : curve;
  if (!domain) throw malformed('The EC private key does not name its curve.');
  if (scalar === 0n || scalar >= domain.n) throw malformed('The EC private key is out of range.');
  return { type: 'ec', domain, scalar };
}

/** Unencrypted PKCS#8. */
export function encodePrivateKey(key: PrivateKey): Uint8Array {
  if (key.type === 'rsa')
    return new Uint8Array(key.object.export({ format: 'der', type: 'pkcs8' }));
  const scalar = encodeTlv(DER.OCTET_STRING, fromBigInt(key.scalar, scalarBytes(key.domain)));
  return derSequence(
    derInteger(0),
    encodeDomainParameters(key.domain, 'named'),
    encodeTlv(DER.OCTET_STRING, derSequence(derInteger(1), scalar)),
  );
}

/** On a curve, or RSA of a size in bits. RSA takes the platform's randomness, and up to seconds. */
export function generatePrivateKey(
  kind: Curve | number,
  random: Random = systemRandom,
): PrivateKey {
  return typeof kind === 'number'
    ? { type: 'rsa', object: generateKeyPairSync('rsa', { modulusLength: kind }).privateKey }
    : { type: 'ec', domain: kind, scalar: randomScalar(groupOf(kind), random) };
}

export function publicKeyOf(key: PrivateKey): PublicKey {
  if (key.type === 'rsa') {
    return parsePublicKey(createPublicKey(key.object).export({ format: 'der', type: 'spki' }));
  }
  const point = groupOf(key.domain).generator.multiply(key.scalar).encode();
  return { type: 'ec', domain: key.domain, point };
}

/** Deterministic, except for PSS. Throws `wrong-key` if the key's type does not fit. */
export function sign(algorithm: SignatureAlgorithm, key: PrivateKey, data: Uint8Array): Uint8Array {
  const { scheme, hash: name, mgfHash = name } = algorithm;
  if (scheme.startsWith('rsa') !== (key.type === 'rsa') || mgfHash !== name) {
    throw new VidimusError(
      'wrong-key',
      `An ${key.type.toUpperCase()} key cannot sign by ${describeSignatureAlgorithm(algorithm)}.`,
      'Use the private key that belongs to the certificate.',
    );
  }
  if (key.type === 'ec') {
    const secret = fromBigInt(key.scalar, scalarBytes(key.domain));
    const format = scheme === 'ecdsa' ? 'der' : 'compact';
    return ecdsaOn(key.domain).sign(hash(name, data), secret, { prehash: false, format });
  }
  const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: pssSaltLength(algorithm) };
  const signer = { key: key.object, ...(scheme === 'rsa-pss' && pss) };
  return new Uint8Array(signWithPlatform(name, data, signer));
}
