import { constants, createPublicKey, publicDecrypt, verify, type KeyObject } from 'node:crypto';
import { bitLength, concat, equalBytes, fromBigInt, toBigInt } from '../common/bytes';
import { DER, derSequence } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { hash, HASHES, type HashName } from './hash';
import type { RsaPublicKey } from './public-key';
import { encodeHashAlgorithm, pssSaltLength, type SignatureAlgorithm } from './signature-algorithm';

const keyObjects = new WeakMap<RsaPublicKey, KeyObject>();

function keyObject(key: RsaPublicKey): KeyObject {
  const text = (value: bigint) => Buffer.from(fromBigInt(value)).toString('base64url');
  // OpenSSL 3 takes ten times longer to read the same key from DER.
  const object =
    keyObjects.get(key) ??
    createPublicKey({
      format: 'jwk',
      key: { kty: 'RSA', n: text(key.modulus), e: text(key.exponent) },
    });
  keyObjects.set(key, object);
  return object;
}

/** As long as the modulus, since signers drop and add leading zeros. Undefined if out of range. */
function fitToModulus(key: RsaPublicKey, signature: Uint8Array): Uint8Array | undefined {
  const size = Math.ceil(bitLength(key.modulus) / 8);
  if (signature.length > 2 * size) return undefined;
  const value = toBigInt(signature);
  return value < key.modulus ? fromBigInt(value, size) : undefined;
}

/** The signature to the power of the exponent, as long as the modulus. Undefined if out of range. */
export function rsaRecover(key: RsaPublicKey, signature: Uint8Array): Uint8Array | undefined {
  const fitted = fitToModulus(key, signature);
  const padding = constants.RSA_NO_PADDING;
  return fitted && new Uint8Array(publicDecrypt({ key: keyObject(key), padding }, fitted));
}

export function verifyRsa(
  algorithm: SignatureAlgorithm,
  key: RsaPublicKey,
  data: Uint8Array,
  signature: Uint8Array,
): boolean {
  const fitted = fitToModulus(key, signature);
  if (!fitted) return false;
  if (algorithm.scheme === 'rsa-pkcs1') {
    return (
      verify(algorithm.hash, data, keyObject(key), fitted) ||
      verifyWithoutNull(algorithm.hash, key, data, fitted)
    );
  }
  const saltLength = pssSaltLength(algorithm);
  if (saltLength + HASHES[algorithm.hash].length + 2 > fitted.length) return false;
  if ((algorithm.mgfHash ?? algorithm.hash) !== algorithm.hash) {
    return verifyMixedPss(algorithm, key, data, fitted);
  }
  const padding = constants.RSA_PKCS1_PSS_PADDING;
  return verify(algorithm.hash, data, { key: keyObject(key), padding, saltLength }, fitted);
}

/** RFC 8017, 9.2, note 2: a DigestInfo may lack its NULL. The whole block is compared, not parsed. */
function verifyWithoutNull(
  name: HashName,
  key: RsaPublicKey,
  data: Uint8Array,
  signature: Uint8Array,
): boolean {
  const info = derSequence(
    encodeHashAlgorithm(name),
    encodeTlv(DER.OCTET_STRING, hash(name, data)),
  );
  const padding = new Uint8Array(signature.length - info.length - 3).fill(0xff);
  const block = rsaRecover(key, signature);
  return !!block && equalBytes(block, concat(Uint8Array.of(0, 1), padding, Uint8Array.of(0), info));
}

/** EMSA-PSS-VERIFY (RFC 8017, 9.1.2) for a mask with a hash of its own, which Node cannot be told. */
function verifyMixedPss(
  algorithm: SignatureAlgorithm,
  key: RsaPublicKey,
  data: Uint8Array,
  signature: Uint8Array,
): boolean {
  const { hash: name, mgfHash = name } = algorithm;
  const recovered = rsaRecover(key, signature);
  const emBits = bitLength(key.modulus) - 1;
  if (recovered?.at(-1) !== 0xbc || bitLength(toBigInt(recovered)) > emBits) return false;

  const encoded = recovered.subarray(-Math.ceil(emBits / 8));
  const maskedDb = encoded.subarray(0, -HASHES[name].length - 1);
  const digest = encoded.subarray(maskedDb.length, -1);
  const blocks = Array.from(
    { length: Math.ceil(maskedDb.length / HASHES[mgfHash].length) },
    (_, i) => hash(mgfHash, digest, fromBigInt(i, 4)),
  );
  const mask = concat(...blocks).subarray(0, maskedDb.length);
  const db = BigInt.asUintN(emBits - 8 * (digest.length + 1), toBigInt(maskedDb) ^ toBigInt(mask));

  // Zeros, then 01, then the salt.
  const oneAndSalt = fromBigInt(db);
  if (oneAndSalt[0] !== 1 || oneAndSalt.length !== pssSaltLength(algorithm) + 1) return false;
  return equalBytes(
    digest,
    hash(name, new Uint8Array(8), hash(name, data), oneAndSalt.subarray(1)),
  );
}
