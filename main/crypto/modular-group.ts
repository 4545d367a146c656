import { createDiffieHellman } from 'node:crypto';
import { LIMITS } from '../../shared/limits';
import { bitLength, fromBigInt, toBigInt } from '../common/bytes';
import { overLimit, VidimusError } from '../common/errors';
import type { ModpGroup } from './domain-parameters';
import type { Element, Group } from './group';
import { hash } from './hash';
import { invalidPublicKey } from './invalid-key';

/** Below 1024 bits a key proves nothing. OpenSSL and BoringSSL stop short of 10,000. */
const MODULUS_BITS = { least: 1024, most: 8192 };

export function modularGroup(parameters: ModpGroup): Group {
  const { p, g, q } = parameters;
  checkParameters(parameters);
  const size = fromBigInt(p).length;
  const order = q ?? p - 1n;
  const power = modularPower(p);

  class Residue implements Element {
    constructor(private readonly value: bigint) {}

    multiply(scalar: bigint): Element {
      return new Residue(power(this.value, scalar % order));
    }

    add(other: Residue): Element {
      return new Residue((this.value * other.value) % p);
    }

    equals(other: Residue): boolean {
      return this.value === other.value;
    }

    isIdentity(): boolean {
      return this.value === 1n;
    }

    encode(): Uint8Array {
      return fromBigInt(this.value);
    }

    secret(): Uint8Array {
      return fromBigInt(this.value, size);
    }

    compress(): Uint8Array {
      return hash('sha1', this.encode());
    }
  }

  return {
    parameters,
    order,
    generator: new Residue(g),
    decode(bytes) {
      const y = toBigInt(bytes);
      if (y < 2n || y > p - 2n) throw invalidPublicKey(`is out of range for ${parameters.name}`);
      if (q !== undefined && power(y, q) !== 1n) {
        throw invalidPublicKey(`is not in the subgroup of ${parameters.name}`);
      }
      return new Residue(y);
    },
  };
}

function checkParameters({ p, g, q = p - 1n }: ModpGroup): void {
  const bits = bitLength(p);
  if (bits > LIMITS.modulusBits) throw overLimit('A DH modulus', `${LIMITS.modulusBits} bits`);
  const sized = bits >= MODULUS_BITS.least && bits <= MODULUS_BITS.most;
  if (sized && p % 2n === 1n && p % 3n !== 0n && g > 1n && g < p - 1n && q > 1n && q < p) return;
  throw new VidimusError(
    'unsupported-algorithm',
    `The ${bits}-bit DH group is not a usable one of ${MODULUS_BITS.least} to ${MODULUS_BITS.most} bits.`,
    'Have the document examined: no genuine chip is known to use such a group.',
  );
}

/**
 * Exponentiation modulo `p` by the platform's constant-time DH.
 *
 * It works modulo 3p. The platform tests its modulus for primality, which blocks for over 100 ms
 * on a prime and ends at once on a multiple of 3. It also refuses 1 as a result, which a base
 * that is a multiple of 3 never gives.
 */
export function modularPower(p: bigint): (base: bigint, exponent: bigint) => bigint {
  const platform = createDiffieHellman(fromBigInt(3n * p), 2);
  return (base, exponent) => {
    if (exponent === 0n) return 1n;
    if (base === 0n) return 0n;
    const lifted = base + p * ((2n * base * p) % 3n);
    platform.setPrivateKey(fromBigInt(exponent));
    try {
      return toBigInt(platform.computeSecret(fromBigInt(lifted))) % p;
    } catch (error) {
      throw invalidPublicKey('has the power 0, so its DH modulus is not prime', error);
    }
  };
}
