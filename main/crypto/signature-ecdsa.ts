import { createPublicKey, verify, type KeyObject } from 'node:crypto';
import { ecdsa, type ECDSA } from '@noble/curves/abstract/weierstrass.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bitLength, concat, fromBigInt, toBigInt } from '../common/bytes';
import { hasCode } from '../common/errors';
import { DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { pointsOf } from './curve-group';
import type { Curve } from './domain-parameters';
import { hash, type HashName } from './hash';
import { encodePublicKey, type EcPublicKey } from './public-key';
import type { SignatureAlgorithm } from './signature-algorithm';

const schemes = new WeakMap<Curve, ECDSA>();
const keyObjects = new WeakMap<EcPublicKey, KeyObject | null>();

/** It is handed digests, so its SHA-256 serves only to derive nonces (RFC 6979). */
export function ecdsaOn(curve: Curve): ECDSA {
  const scheme = schemes.get(curve) ?? ecdsa(pointsOf(curve), sha256, { lowS: false });
  schemes.set(curve, scheme);
  return scheme;
}

export function scalarBytes({ n }: Curve): number {
  return Math.ceil(bitLength(n) / 8);
}

/** Null where the runtime lacks the curve, as Electron does for all of Brainpool. */
function keyObject(key: EcPublicKey): KeyObject | null {
  let object = keyObjects.get(key);
  if (object === undefined) {
    try {
      const der = Buffer.from(encodePublicKey(key, 'named'));
      object = createPublicKey({ key: der, format: 'der', type: 'spki' });
    } catch {
      object = null;
    }
    keyObjects.set(key, object);
  }
  return object;
}

/** r and s, read as unsigned however they are padded: real signers add and omit leading zeros. */
function readIntegers({ scheme }: SignatureAlgorithm, signature: Uint8Array): Uint8Array[] {
  if (scheme === 'ecdsa-plain') {
    const half = signature.length / 2;
    return Number.isInteger(half) ? [signature.subarray(0, half), signature.subarray(half)] : [];
  }
  try {
    const outer = new Fields(signature, 'An ECDSA signature');
    const fields = outer.enter();
    const integers = [fields.take(DER.INTEGER).value, fields.take(DER.INTEGER).value];
    return fields.done && outer.done ? integers : [];
  } catch (error) {
    if (hasCode(error, 'malformed', 'over-limit')) return [];
    throw error;
  }
}

export function verifyEcdsa(
  algorithm: SignatureAlgorithm,
  key: EcPublicKey,
  data: Uint8Array,
  signature: Uint8Array,
): boolean {
  const size = scalarBytes(key.domain);
  if (signature.length > 4 * size) return false;
  const integers = readIntegers(algorithm, signature).map(toBigInt);
  if (integers.length !== 2 || integers.some((it) => it === 0n || it >= key.domain.n)) return false;
  const plain = concat(...integers.map((it) => fromBigInt(it, size)));

  const native = keyObject(key);
  return native
    ? verify(algorithm.hash, data, { key: native, dsaEncoding: 'ieee-p1363' }, plain)
    : verifyPortably(algorithm.hash, key, data, plain);
}

/** Works on every curve in every runtime, several times slower than OpenSSL. */
export function verifyPortably(
  name: HashName,
  key: EcPublicKey,
  data: Uint8Array,
  plainSignature: Uint8Array,
): boolean {
  return ecdsaOn(key.domain).verify(plainSignature, hash(name, data), key.point, {
    prehash: false,
  });
}
