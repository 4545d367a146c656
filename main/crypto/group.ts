import { bitLength, toBigInt } from '../common/bytes';
import type { Random } from '../common/random';
import { curveGroup } from './curve-group';
import type { DomainParameters } from './domain-parameters';
import { modularGroup } from './modular-group';

/** A member of a group. It is written additively for DH too: `multiply` is exponentiation there. */
export interface Element {
  /** In constant time, so the scalar may be secret. Any scalar that is not negative will do. */
  multiply(scalar: bigint): Element;
  add(other: Element): Element;
  equals(other: Element): boolean;
  isIdentity(): boolean;
  /** As a public key: an uncompressed point, or an integer without leading zeros. */
  encode(): Uint8Array;
  /** As a shared secret: the x-coordinate or the integer, padded to the size of the field. */
  secret(): Uint8Array;
  /** Comp() of TR-03110-3, A.2.2.3: the padded x-coordinate, or SHA-1 of the integer. */
  compress(): Uint8Array;
}

/** DH and ECDH behind one interface. */
export interface Group {
  parameters: DomainParameters;
  /** The order of the generator, or a multiple of it if the parameters do not state it. */
  order: bigint;
  generator: Element;
  /**
   * Validates a received public key (TR-03111, 3.2.2; RFC 2631, 2.1.5): it is in the group and is
   * not the identity. Throws `invalid-public-key`.
   */
  decode(bytes: Uint8Array): Element;
}

export interface KeyPair {
  privateKey: bigint;
  publicKey: Element;
}

const groups = new WeakMap<DomainParameters, Group>();

/** Throws `over-limit` or `unsupported-algorithm` for a DH group that cannot be used. */
export function groupOf(parameters: DomainParameters): Group {
  let group = groups.get(parameters);
  if (!group) {
    group = parameters.kind === 'ECDH' ? curveGroup(parameters) : modularGroup(parameters);
    groups.set(parameters, group);
  }
  return group;
}

/** Uniform in [1, order). Draws as many bytes as the order has, again if they are out of range. */
export function randomScalar({ order }: Group, random: Random): bigint {
  const bits = bitLength(order);
  for (;;) {
    const scalar = BigInt.asUintN(bits, toBigInt(random(Math.ceil(bits / 8))));
    if (scalar > 0n && scalar < order) return scalar;
  }
}

export function generateKeyPair(group: Group, random: Random, base = group.generator): KeyPair {
  const privateKey = randomScalar(group, random);
  return { privateKey, publicKey: base.multiply(privateKey) };
}
