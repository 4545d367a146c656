import { bitLength } from '../common/bytes';
import { CURVES, MODP_GROUPS } from './standardized-groups';

export type KeyAgreement = 'DH' | 'ECDH';

/** y² = x³ + ax + b over GF(p), in the shape that noble's `weierstrass` takes. */
export interface Curve {
  kind: 'ECDH';
  /** The identifier of Doc 9303-11, 9.5.1, if the group has one. */
  id?: number;
  name: string;
  oid: string;
  p: bigint;
  a: bigint;
  b: bigint;
  Gx: bigint;
  Gy: bigint;
  n: bigint;
  h: bigint;
}

export interface ModpGroup {
  kind: 'DH';
  id?: number;
  name: string;
  p: bigint;
  g: bigint;
  /** The order of `g`. PKCS#3 parameters do not state it. */
  q?: bigint;
}

export type DomainParameters = Curve | ModpGroup;
export type Standardized<T extends DomainParameters = DomainParameters> = Required<T>;

/** Doc 9303-11, 9.5.1: identifiers 0 to 2 and 8 to 18. */
export const STANDARDIZED_PARAMETERS: readonly Standardized[] = [...MODP_GROUPS, ...CURVES];

export function standardizedParameters(id: number): Standardized | undefined {
  return STANDARDIZED_PARAMETERS.find((parameters) => parameters.id === id);
}

export function namedCurve(oid: string): Standardized<Curve> | undefined {
  return CURVES.find((curve) => curve.oid === oid);
}

/** The known curve that equals `explicit` in every parameter. The cofactor may be left out. */
export function matchCurve(
  explicit: Pick<Curve, 'p' | 'a' | 'b' | 'Gx' | 'Gy' | 'n'> & { h?: bigint | undefined },
): Standardized<Curve> | undefined {
  const stated = ['p', 'a', 'b', 'Gx', 'Gy', 'n'] as const;
  return CURVES.find(
    (curve) =>
      stated.every((name) => curve[name] === explicit[name]) && (explicit.h ?? curve.h) === curve.h,
  );
}

/** The known group that equals the given one, or else the given one, which has no `id`. */
export function modpGroup({
  p,
  g,
  q,
}: {
  p: bigint;
  g: bigint;
  q?: bigint | undefined;
}): ModpGroup {
  const known = MODP_GROUPS.find((it) => it.p === p && it.g === g && (q ?? it.q) === it.q);
  return known ?? { kind: 'DH', name: `MODP-${bitLength(p)}`, p, g, ...(q !== undefined && { q }) };
}

/** The work of the best known attack, in bits, after NIST SP 800-57 part 1, table 2. */
export function securityBits(parameters: DomainParameters): number {
  if (parameters.kind === 'ECDH') return bitLength(parameters.n) / 2;
  const size = bitLength(parameters.p);
  if (size >= 3072) return 128;
  return size >= 2048 ? 112 : 80;
}
