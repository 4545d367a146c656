import { ScalarMultiplier } from '@noble/curves/abstract/curve.js';
import {
  weierstrass,
  type WeierstrassPoint,
  type WeierstrassPointCons,
} from '@noble/curves/abstract/weierstrass.js';
import { concat } from '../common/bytes';
import type { Curve } from './domain-parameters';
import type { Element, Group } from './group';
import { invalidPublicKey } from './invalid-key';

const UNCOMPRESSED = 0x04;

const pointClasses = new WeakMap<Curve, WeierstrassPointCons<bigint>>();

/** noble's points on `curve`, built on first use. */
export function pointsOf(curve: Curve): WeierstrassPointCons<bigint> {
  const { p, a, b, Gx, Gy, n, h } = curve;
  const Point = pointClasses.get(curve) ?? weierstrass({ p, a, b, Gx, Gy, n, h });
  pointClasses.set(curve, Point);
  return Point;
}

export function curveGroup(curve: Curve): Group {
  const { Gx, Gy, n } = curve;
  const Point = pointsOf(curve);
  const { Fp } = Point;
  // noble's constant-time ladder without scalar blinding, which would cost half as much again.
  // Blinding guards a key that is used many times, and the terminal uses each of these twice.
  const multiplier = new ScalarMultiplier(Point);

  class CurveElement implements Element {
    private affine: { x: bigint; y: bigint } | undefined;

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

    private coordinates(): { x: bigint; y: bigint } {
      if (this.isIdentity()) throw invalidPublicKey('is the point at infinity');
      return (this.affine ??= this.point.toAffine());
    }
  }

  return {
    parameters: curve,
    order: n,
    // Not `Point.BASE`: its table takes longer to build than a whole handshake takes without it.
    generator: new CurveElement(Point.fromAffine({ x: Gx, y: Gy })),
    decode(bytes) {
      if (bytes[0] !== UNCOMPRESSED || bytes.length !== 1 + 2 * Fp.BYTES) {
        throw invalidPublicKey(`is not an uncompressed point of the size of ${curve.name}`);
      }
      try {
        return new CurveElement(Point.fromBytes(bytes));
      } catch (error) {
        throw invalidPublicKey(`is not on the curve ${curve.name}`, error);
      }
    },
  };
}
