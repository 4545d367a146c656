import rsaKeys from '../../../resources/specimens/public-test-keys.json';
import { fromBase64, fromLatin1, toBigInt } from '../../common/bytes';
import {
  standardizedParameters,
  type Curve,
  type DomainParameters,
  type Standardized,
} from '../../crypto/domain-parameters';
import { groupOf } from '../../crypto/group';
import { hash } from '../../crypto/hash';
import { parsePrivateKey, type PrivateKey } from '../../crypto/signing';

// Every key here is public. They are fixed, so that nothing slow is generated at start and every
// process agrees on them.

export const PARAMETER_ID = {
  modp2048: 2,
  brainpoolP192r1: 9,
  p256: 12,
  brainpoolP256r1: 13,
  brainpoolP320r1: 14,
  p384: 15,
  brainpoolP384r1: 16,
  brainpoolP512r1: 17,
  p521: 18,
} as const;

/** Computes `make` once for each argument. */
export function remembered<K, V>(make: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

export const rsaKey = remembered((name: keyof typeof rsaKeys) =>
  parsePrivateKey(fromBase64(rsaKeys[name])),
);

export function parametersOf(id: number): Standardized {
  const parameters = standardizedParameters(id);
  if (!parameters) throw new RangeError(`There are no standardized domain parameters ${id}.`);
  return parameters;
}

export function curveOf(id: number): Curve {
  const parameters = parametersOf(id);
  if (parameters.kind !== 'ECDH') throw new RangeError(`The parameters ${id} are not a curve.`);
  return parameters;
}

/** A private key that follows from its name. */
export function scalarNamed(name: string, parameters: DomainParameters): bigint {
  return (toBigInt(hash('sha512', fromLatin1(name))) % (groupOf(parameters).order - 1n)) + 1n;
}

export function ecKey(name: string, id: number = PARAMETER_ID.brainpoolP256r1): PrivateKey {
  const domain = curveOf(id);
  return { type: 'ec', domain, scalar: scalarNamed(name, domain) };
}
