import { ScalarMultiplier } from '@noble/curves/abstract/curve.js';
import {
  weierstrass,
  type WeierstrassPoint,
  type WeierstrassPointCons,
} from '@noble/curves/abstract/weierstrass.js';
import { Field } from '@noble/curves/abstract/modular.js';
import { concat } from '../common/bytes';
import type { Curve } from './domain-parameters';
import type { Element, Group } from './group';
import { invalidPublicKey } from './invalid-key';

interface Affine {
  x: bigint;
  y: bigint;
}

const UNCOMPRESSED = 0x04;

const pointClasses = new WeakMap<Curve, WeierstrassPointCons<bigint>>();

/** noble's points on `curve`, built on first use. */
export function pointsOf(curve: Curve): WeierstrassPointCons<bigint> {
  const { p, a, b, Gx, Gy, n, h } = curve;
  const Point = pointClasses.get(curve) ?? weierstrass({ p, a, b, Gx, Gy, n, h });
  pointClasses.set(curve, Point);
  return Point;
}

/**
 * Any z with a·z⁴ = -3 maps (x, y) to (x·z², y·z³) on a curve whose a is -3, for which noble has
 * formulas that are a fifth faster. Every Brainpool curve has one (RFC 5639, 2.2); otherwise z is 1.
 */
function isomorphism({ p, a, b, Gx, Gy, n, h }: Curve) {
  const Fp = Field(p);
  const ratio = Fp.div(p - 3n, a);
  const root = Fp.pow(ratio, ((p + 1n) / 4n) ** 2n % (p - 1n));
  const z = Fp.pow(root, 4n) === ratio ? root : 1n;
  const scaled = (value: bigint, power: bigint) => Fp.mul(value, Fp.pow(z, power));
  const image = { a: scaled(a, 4n), b: scaled(b, 6n), Gx: scaled(Gx, 2n), Gy: scaled(Gy, 3n) };
  const Point = weierstrass({ p, n, h, ...image });
  const inverse = Fp.inv(z);
  return {
    Point,
    into: (x: bigint, y: bigint) => Point.fromAffine({ x: scaled(x, 2n), y: scaled(y, 3n) }),
    back: ({ x, y }: Affine): Affine => ({
      x: Fp.mul(x, inverse ** 2n),
      y: Fp.mul(y, inverse ** 3n),
    }),
  };
}

export function curveGroup(curve: Curve): Group {
  const { Gx, Gy, n } = curve;
  const { Point, into, back } = isomorphism(curve);
  const { Fp } = Point;
  // noble's constant-time ladder without scalar blinding, which would cost half as much again.
  // Blinding guards a key that is used many times, and the terminal uses each of these twice.
  const multiplier = new ScalarMultiplier(Point);

  class CurveElement implements Element {
    private affine: Affine | undefined;

    constructor(private readonly point: WeierstrassPoint<bigint>) {}

    multiply(scalar: bigint): Element {
      const reduced = scalar % n;
      return new CurveElement(
        reduced === 0n ? Point.ZERO : multiplier.mulCT(this.point, reduced).p,
      );
    }

    add(other: CurveElement): Element {
      return new CurveElement(this.point.add(other.point));
    }

    equals(other: CurveElement): boolean {
      return this.point.equals(other.point);
    }

    isIdentity(): boolean {
      return this.point.is0();
    }

    encode(): Uint8Array {
      const { x, y } = this.coordinates();
      return concat(Uint8Array.of(UNCOMPRESSED), Fp.toBytes(x), Fp.toBytes(y));
    }

    secret(): Uint8Array {
      return Fp.toBytes(this.coordinates().x);
    }

    compress(): Uint8Array {
      return this.secret();
    }

    private coordinates(): Affine {
      if (this.isIdentity()) throw invalidPublicKey('is the point at infinity');
      return (this.affine ??= back(this.point.toAffine()));
    }
  }

  return {
    parameters: curve,
    order: n,
    // Not `Point.BASE`: its table takes longer to build than a whole handshake takes without it.
    generator: new CurveElement(into(Gx, Gy)),
    decode(bytes) {
      if (bytes[0] !== UNCOMPRESSED || bytes.length !== 1 + 2 * Fp.BYTES) {
        throw invalidPublicKey(`is not an uncompressed point of the size of ${curve.name}`);
      }
      try {
        const coordinate = (at: number) => Fp.fromBytes(bytes.subarray(at, at + Fp.BYTES));
        const point = into(coordinate(1), coordinate(1 + Fp.BYTES));
        point.assertValidity();
        return new CurveElement(point);
      } catch (error) {
        throw invalidPublicKey(`is not on the curve ${curve.name}`, error);
      }
    },
  };
}
