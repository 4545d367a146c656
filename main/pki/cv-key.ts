import { fromBigInt } from '../common/bytes';
import { malformed } from '../common/errors';
import type { Curve } from '../crypto/domain-parameters';
import { unsupportedAlgorithm } from '../crypto/hash';
import { ecPublicKey, rsaPublicKey, type PublicKey } from '../crypto/public-key';
import { encodeGenerator, knownCurve } from '../crypto/public-key-parameters';
import type { SignatureAlgorithm } from '../crypto/signature';
import { findSuite, TA_SUITES, type TaSuite } from '../crypto/suites';
import { derOid } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv } from '../iso7816/tlv';

export const PUBLIC_KEY_TAG = 0x7f49;

/** A key of Terminal Authentication, with the one way in which it signs. */
export interface CvKey {
  suite: TaSuite;
  key: PublicKey;
}

/** The key as a CV certificate states it. Below the CVCA an EC key is only a point. */
export type StatedCvKey = CvKey | { suite: TaSuite; point: Uint8Array };

const SCHEMES = { 'RSA-v1-5': 'rsa-pkcs1', 'RSA-PSS': 'rsa-pss', ECDSA: 'ecdsa-plain' } as const;

export function suiteAlgorithm({ scheme, hash }: TaSuite): SignatureAlgorithm {
  return { scheme: SCHEMES[scheme], hash };
}

/** The content of a `7F49` object (TR-03110-3, D.3). */
export function parseCvKey(content: Uint8Array): StatedCvKey {
  const fields = new Fields(content, 'The key of the CV certificate');
  const oid = fields.oid();
  const suite = findSuite(TA_SUITES, oid);
  if (!suite) throw unsupportedAlgorithm(`The Terminal Authentication algorithm ${oid}`);
  const next = (tag: number) => fields.take(tag).value;
  if (suite.scheme !== 'ECDSA') return { suite, key: rsaPublicKey(next(0x81), next(0x82)) };

  const p = fields.optional(0x81)?.value;
  if (!p) return { suite, point: next(0x86) };
  const stated = { p, a: next(0x82), b: next(0x83), generator: next(0x84), n: next(0x85) };
  const point = next(0x86);
  const curve = knownCurve({ ...stated, h: fields.optional(0x87)?.value });
  return { suite, key: ecPublicKey(curve, point) };
}

/** A bare point takes its curve from `issuer`. Throws `malformed` or `invalid-public-key`. */
export function completeCvKey(stated: StatedCvKey, issuer?: CvKey): CvKey {
  if ('key' in stated) return stated;
  if (issuer?.key.type !== 'ec') throw malformed('A CV certificate has no curve to inherit.');
  return { suite: stated.suite, key: ecPublicKey(issuer.key.domain, stated.point) };
}

/** A whole `7F49` object. */
export function encodeCvKey({ suite, key }: CvKey, withParameters: boolean): Uint8Array {
  const object = (...members: Uint8Array[]) =>
    encodeTlv(PUBLIC_KEY_TAG, derOid(suite.oid), ...members);
  if (key.type === 'dh') throw unsupportedAlgorithm('A DH key for Terminal Authentication');
  if (key.type === 'rsa') return object(number(0x81, key.modulus), number(0x82, key.exponent));
  const point = encodeTlv(0x86, key.point);
  return withParameters
    ? object(...curveObjects(key.domain), point, number(0x87, key.domain.h))
    : object(point);
}

function number(tag: number, value: bigint): Uint8Array {
  return encodeTlv(tag, fromBigInt(value));
}

function curveObjects(curve: Curve): Uint8Array[] {
  return [
    number(0x81, curve.p),
    number(0x82, curve.a),
    number(0x83, curve.b),
    encodeTlv(0x84, encodeGenerator(curve)),
    number(0x85, curve.n),
  ];
}
