import { LIMITS } from '../../shared/limits';
import { bitLength, fromBigInt, toBigInt } from '../common/bytes';
import { overLimit } from '../common/errors';
import { DER, derInteger, derOid, derSequence } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv } from '../iso7816/tlv';
import { pointsOf } from './curve-group';
import type { Curve, ModpGroup } from './domain-parameters';
import { fingerprint, unsupportedAlgorithm } from './hash';
import { invalidPublicKey } from './invalid-key';
import {
  encodeDomainParameters,
  fieldBytes,
  KEY_OID,
  readDomainParameters,
  type ParameterForm,
} from './public-key-parameters';

export { parseDomainParameters } from './public-key-parameters';

export interface RsaPublicKey {
  type: 'rsa';
  modulus: bigint;
  exponent: bigint;
}

export interface EcPublicKey {
  type: 'ec';
  domain: Curve;
  /** Uncompressed. */
  point: Uint8Array;
  /** How the source stated the curve. */
  form?: ParameterForm;
}

export interface DhPublicKey {
  type: 'dh';
  domain: ModpGroup;
  /** Without leading zeros. Its group validates it when it is used. */
  value: Uint8Array;
  form?: ParameterForm;
}

export type PublicKey = RsaPublicKey | EcPublicKey | DhPublicKey;

/** The smallest keys in real documents. Anything shorter can be factored. */
const MIN_RSA_BYTES = 128;
/** What BoringSSL takes, so that Node and Electron agree. */
const MAX_EXPONENT_BITS = 33;

function boundedModulus(bytes: Uint8Array, what: string): bigint {
  const start = bytes.findIndex((byte) => byte !== 0);
  if (start >= 0 && bytes.length - start > LIMITS.modulusBits / 8) {
    throw overLimit(what, `${LIMITS.modulusBits} bits`);
  }
  return toBigInt(bytes);
}

/** Both are read as unsigned. Throws `over-limit`, `invalid-public-key` or `unsupported-algorithm`. */
export function rsaPublicKey(modulusBytes: Uint8Array, exponentBytes: Uint8Array): RsaPublicKey {
  const modulus = boundedModulus(modulusBytes, 'An RSA modulus');
  const exponent = boundedModulus(exponentBytes, 'An RSA exponent');
  if (fromBigInt(modulus).length < MIN_RSA_BYTES) {
    throw invalidPublicKey(`has ${bitLength(modulus)} bits, and RSA needs ${MIN_RSA_BYTES * 8}`);
  }
  if (modulus % 2n === 0n || exponent % 2n === 0n || exponent < 3n) {
    throw invalidPublicKey('has a modulus or an exponent that RSA does not allow');
  }
  if (bitLength(exponent) > MAX_EXPONENT_BITS) {
    throw unsupportedAlgorithm(`An RSA exponent of ${bitLength(exponent)} bits`);
  }
  return { type: 'rsa', modulus, exponent };
}

/** Throws `invalid-public-key` unless `encoded`, compressed or not, is a point of the curve. */
export function ecPublicKey(domain: Curve, encoded: Uint8Array): EcPublicKey {
  try {
    return { type: 'ec', domain, point: pointsOf(domain).fromBytes(encoded).toBytes(false) };
  } catch (error) {
    throw invalidPublicKey(`is not on the curve ${domain.name}`, error);
  }
}

/**
 * A SubjectPublicKeyInfo. Throws `malformed`, `over-limit`, `invalid-public-key` or
 * `unsupported-algorithm`.
 */
export function parsePublicKey(subjectPublicKeyInfo: Uint8Array): PublicKey {
  const fields = Fields.of(subjectPublicKeyInfo, 'A public key');
  const algorithm = fields.take(DER.SEQUENCE);
  const key = fields.bytesOfBits();
  const oid = new Fields(algorithm.value, 'The algorithm of a key').oid();
  if (oid === KEY_OID.rsa || oid === KEY_OID.rsaPss) {
    const numbers = Fields.of(key, 'An RSA key');
    return rsaPublicKey(numbers.take(DER.INTEGER).value, numbers.take(DER.INTEGER).value);
  }
  const { domain, form } = readDomainParameters(algorithm);
  if (domain.kind === 'ECDH') return { ...ecPublicKey(domain, key), form };
  if (bitLength(domain.p) > LIMITS.modulusBits) {
    throw overLimit('A DH modulus', `${LIMITS.modulusBits} bits`);
  }
  const value = boundedModulus(new Fields(key, 'A DH key').take(DER.INTEGER).value, 'A DH key');
  return { type: 'dh', domain, value: fromBigInt(value), form };
}

/** A SubjectPublicKeyInfo. Doc 9303-12 wants curves spelt out, so that is the default. */
export function encodePublicKey(key: PublicKey, form: ParameterForm = 'explicit'): Uint8Array {
  const wrap = (algorithm: Uint8Array, bytes: Uint8Array) =>
    derSequence(algorithm, encodeTlv(DER.BIT_STRING, Uint8Array.of(0), bytes));
  if (key.type === 'rsa') {
    return wrap(
      derSequence(derOid(KEY_OID.rsa), encodeTlv(DER.NULL)),
      derSequence(derInteger(key.modulus), derInteger(key.exponent)),
    );
  }
  const bytes = key.type === 'ec' ? key.point : derInteger(toBigInt(key.value));
  return wrap(encodeDomainParameters(key.domain, form), bytes);
}

/**
 * The same for every encoding of a key, and for the keys that its holder has as well: another
 * exponent with the same modulus, or the negated point. Distrust goes by it.
 */
export function keyFingerprint(key: PublicKey): string {
  if (key.type === 'rsa') return fingerprint(fromBigInt(key.modulus));
  return fingerprint(
    key.type === 'ec' ? key.point.subarray(1, 1 + fieldBytes(key.domain)) : key.value,
  );
}

export function equalPublicKeys(a: PublicKey, b: PublicKey): boolean {
  return fingerprint(encodePublicKey(a)) === fingerprint(encodePublicKey(b));
}

/** Such as `RSA 2048` or `EC brainpoolP256r1`. */
export function describeKey(key: PublicKey): string {
  if (key.type === 'rsa') return `RSA ${bitLength(key.modulus)}`;
  return `${key.type.toUpperCase()} ${key.domain.name}`;
}
