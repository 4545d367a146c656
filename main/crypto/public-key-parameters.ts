import { bitLength, concat, fromBigInt, toBigInt } from '../common/bytes';
import { malformed } from '../common/errors';
import {
  DER,
  decodeOid,
  decodeSmallInteger,
  derInteger,
  derOid,
  derSequence,
} from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { encodeTlv, type Tlv } from '../iso7816/tlv';
import {
  matchCurve,
  modpGroup,
  namedCurve,
  standardizedParameters,
  type Curve,
  type DomainParameters,
} from './domain-parameters';
import { unsupportedAlgorithm } from './hash';
import { CURVES } from './standardized-groups';

export const KEY_OID = {
  rsa: '1.2.840.113549.1.1.1',
  rsaPss: '1.2.840.113549.1.1.10',
  ec: '1.2.840.10045.2.1',
  dhX942: '1.2.840.10046.2.1',
  dhPkcs3: '1.2.840.113549.1.3.1',
  standardized: '0.4.0.127.0.7.1.2',
} as const;

const PRIME_FIELD = '1.2.840.10045.1.1';

export type ParameterForm = 'named' | 'explicit' | 'standardized';

export function fieldBytes({ p }: DomainParameters): number {
  return Math.ceil(bitLength(p) / 8);
}

const integer = (fields: Fields): bigint => toBigInt(fields.take(DER.INTEGER).value);

/**
 * The group of an AlgorithmIdentifier. A curve must equal a known one in every parameter; a DH
 * group that is not known has no `id`. Throws `malformed` or `unsupported-algorithm`.
 */
export function parseDomainParameters(identifier: Tlv): DomainParameters {
  return readDomainParameters(identifier).domain;
}

export function readDomainParameters(identifier: Tlv): {
  domain: DomainParameters;
  form: ParameterForm;
} {
  const fields = Fields.of(identifier.raw, 'The algorithm of a key');
  const oid = fields.oid();
  if (oid === KEY_OID.standardized) {
    const id = decodeSmallInteger(fields.take(DER.INTEGER).value);
    const domain = standardizedParameters(id);
    if (!domain) throw unsupportedAlgorithm(`The standardized parameter set ${id}`);
    return { domain, form: 'standardized' };
  }
  if (oid === KEY_OID.dhX942 || oid === KEY_OID.dhPkcs3) {
    const group = fields.enter();
    const [p, g] = [integer(group), integer(group)];
    // The third integer of PKCS#3 is the length of private keys, not an order.
    const q = oid === KEY_OID.dhX942 ? integer(group) : undefined;
    return { domain: modpGroup({ p, g, q }), form: 'explicit' };
  }
  // TR-03110 version 1 names the parameters of PACE and Chip Authentication by the protocol.
  if (oid === KEY_OID.ec || /^0\.4\.0\.127\.0\.7\.2\.2\.(1\.2|3\.2|4\.[246])$/.test(oid)) {
    const parameters = fields.take(DER.OID, DER.SEQUENCE);
    return { domain: parseCurve(parameters), form: parameters.constructed ? 'explicit' : 'named' };
  }
  throw unsupportedAlgorithm(`The key algorithm ${oid}`);
}

/** ECParameters of RFC 3279, 2.3.5: a name, or every parameter. */
export function parseCurve(parameters: Tlv): Curve {
  if (parameters.tag === DER.OID) {
    const oid = decodeOid(parameters.value);
    const curve = namedCurve(oid);
    if (!curve) throw unsupportedAlgorithm(`The curve ${oid}`);
    return curve;
  }
  const fields = Fields.of(parameters.raw, 'The description of a curve');
  fields.take(DER.INTEGER);
  const field = fields.enter();
  if (field.oid() !== PRIME_FIELD) throw unsupportedAlgorithm('A curve over a binary field');
  const coefficients = fields.enter();
  return knownCurve({
    p: field.take(DER.INTEGER).value,
    a: coefficients.take(DER.OCTET_STRING).value,
    b: coefficients.take(DER.OCTET_STRING).value,
    generator: fields.take(DER.OCTET_STRING).value,
    n: fields.take(DER.INTEGER).value,
    h: fields.optional(DER.INTEGER)?.value,
  });
}

/** Throws `unsupported-algorithm` unless all of them, generator included, are a known curve's. */
export function knownCurve(
  stated: Record<'p' | 'a' | 'b' | 'generator' | 'n', Uint8Array> & { h: Uint8Array | undefined },
): Curve {
  const { generator } = stated;
  if (generator.length > 255 || stated.p.length > 127) throw malformed('A curve is far too large.');
  const p = toBigInt(stated.p);
  const rest = {
    a: toBigInt(stated.a),
    b: toBigInt(stated.b),
    n: toBigInt(stated.n),
    h: stated.h && toBigInt(stated.h),
  };
  const compressed = generator[0] === 2 || generator[0] === 3;
  const middle = compressed ? generator.length : (generator.length + 1) / 2;
  const Gx = toBigInt(generator.subarray(1, middle));
  const Gy = compressed
    ? CURVES.find((it) => it.Gx === Gx && Number(it.Gy % 2n) + 2 === generator[0])?.Gy
    : toBigInt(generator.subarray(middle));
  const curve = Gy === undefined ? undefined : matchCurve({ p, ...rest, Gx, Gy });
  if (!curve) throw unsupportedAlgorithm(`A ${bitLength(p)}-bit curve that equals no known one`);
  return curve;
}

export function encodeGenerator(curve: Curve): Uint8Array {
  const size = fieldBytes(curve);
  return concat(Uint8Array.of(4), fromBigInt(curve.Gx, size), fromBigInt(curve.Gy, size));
}

/** The AlgorithmIdentifier of a key in `domain`. */
export function encodeDomainParameters(domain: DomainParameters, form: ParameterForm): Uint8Array {
  if (form === 'standardized' && domain.id !== undefined) {
    return derSequence(derOid(KEY_OID.standardized), derInteger(domain.id));
  }
  if (domain.kind === 'DH') {
    const { p, g, q } = domain;
    const oid = q === undefined ? KEY_OID.dhPkcs3 : KEY_OID.dhX942;
    const numbers = q === undefined ? [p, g] : [p, g, q];
    return derSequence(derOid(oid), derSequence(...numbers.map(derInteger)));
  }
  if (form === 'named') return derSequence(derOid(KEY_OID.ec), derOid(domain.oid));
  const element = (value: bigint) =>
    encodeTlv(DER.OCTET_STRING, fromBigInt(value, fieldBytes(domain)));
  return derSequence(
    derOid(KEY_OID.ec),
    derSequence(
      derInteger(1),
      derSequence(derOid(PRIME_FIELD), derInteger(domain.p)),
      derSequence(element(domain.a), element(domain.b)),
      encodeTlv(DER.OCTET_STRING, encodeGenerator(domain)),
      derInteger(domain.n),
      derInteger(domain.h),
    ),
  );
}
