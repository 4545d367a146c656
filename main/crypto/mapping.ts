import { Field } from '@noble/curves/abstract/modular.js';
import { bitLength, concat, fromBigInt, fromHex, toBigInt } from '../common/bytes';
import { malformed } from '../common/errors';
import type { CipherSuite } from './cipher-suite';
import type { Curve } from './domain-parameters';
import type { Element, Group } from './group';
import { invalidPublicKey } from './invalid-key';
import { modularPower } from './modular-group';

/** c0 and c1 of Doc 9303-11, 4.4.3.3.2. */
const SHORT_CONSTANTS = [
  fromHex('a668892a7c41e3ca739f40b057d85904'),
  fromHex('a4e136ac725f738b01c1f60217c188ad'),
] as const;
const LONG_CONSTANTS = [
  fromHex('d463d65234124ef7897054986dca0a174e28df758cbaa03f240616414d5a1676'),
  fromHex('54bd7255f0aaf831bec3423fcf39d69b6cbf066677d0faae5aadd99df8e53517'),
] as const;

export function identityGenerator(): Error {
  return invalidPublicKey('maps the nonce to the identity, which generates nothing');
}

/** G' = s·G + H, where H is the agreed element (4.4.3.3.1). Throws `invalid-public-key`. */
export function genericMapping(group: Group, nonce: Uint8Array, agreed: Element): Element {
  const generator = group.generator.multiply(toBigInt(nonce)).add(agreed);
  if (generator.isIdentity()) throw identityGenerator();
  return generator;
}

/** The length of the chip's nonce s that the Integrated Mapping needs. It suits the others too. */
export function nonceLength(cipher: CipherSuite): number {
  return cipher.keyLength > 16 ? 32 : 16;
}

/**
 * G' = f(Rp(s, t)) (4.4.3.3.2). The terminal's nonce `t` is as long as a key of the cipher.
 * Throws `malformed` for nonces of other lengths, and `invalid-public-key` for the identity.
 */
export function integratedMapping(
  group: Group,
  cipher: CipherSuite,
  s: Uint8Array,
  t: Uint8Array,
): Element {
  const { parameters, order } = group;
  const x = pseudoRandom(cipher, s, t, parameters.p);
  if (parameters.kind === 'ECDH') return group.decode(encodeToPoint(parameters, x));
  const generator = modularPower(parameters.p)(x, (parameters.p - 1n) / order);
  if (generator <= 1n) throw identityGenerator();
  return group.decode(fromBigInt(generator));
}

/** Rp(s, t). */
export function pseudoRandom(cipher: CipherSuite, s: Uint8Array, t: Uint8Array, p: bigint): bigint {
  const [c0, c1] = nonceLength(cipher) === 16 ? SHORT_CONSTANTS : LONG_CONSTANTS;
  if (s.length < cipher.keyLength || t.length !== cipher.keyLength) {
    throw malformed(`A nonce of the Integrated Mapping has the wrong length for ${cipher.name}.`);
  }
  const outputs: Uint8Array[] = [];
  let state = cipher.encrypt(t, s);
  while (outputs.length * c1.length * 8 < bitLength(p) + 64) {
    const key = state.subarray(0, cipher.keyLength);
    outputs.push(cipher.encrypt(key, c1));
    state = cipher.encrypt(key, c0);
  }
  return toBigInt(concat(...outputs)) % p;
}

/** Appendix B.2. Every standardized curve has the cofactor 1, so its last step falls away. */
function encodeToPoint({ p, a, b }: Curve, t: bigint): Uint8Array {
  const F = Field(p);
  const alpha = F.neg(F.sqr(t));
  const sum = F.add(alpha, F.sqr(alpha));
  const x2 = F.mul(F.mul(F.neg(b), F.add(1n, sum)), F.pow(F.mul(a, sum), p - 2n));
  const x3 = F.mul(alpha, x2);
  const h2 = F.add(F.mul(F.add(F.sqr(x2), a), x2), b);
  const u = F.mul(F.pow(t, 3n), h2);
  const root = F.pow(h2, p - 1n - (p + 1n) / 4n);
  const isSquare = F.eql(F.mul(F.sqr(root), h2), 1n);
  const x = F.cmov(x3, x2, isSquare);
  const y = F.mul(root, F.cmov(u, h2, isSquare));
  return concat(Uint8Array.of(0x04), F.toBytes(x), F.toBytes(y));
}
