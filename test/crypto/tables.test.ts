import { describe, expect, it } from 'vitest';
import { fromHex, toBigInt } from '../../main/common/bytes';
import { modpGroup, STANDARDIZED_PARAMETERS } from '../../main/crypto/domain-parameters';
import { groupOf } from '../../main/crypto/group';
import {
  CA_SUITES,
  PACE_COMBINATIONS,
  PACE_SUITES,
  RI_SUITES,
  TA_SUITES,
} from '../../main/crypto/suites';
import { describeWithReference, referenceJson } from '../support/reference';

describe('the tables', () => {
  it('hold 19 PACE suites in 141 combinations, and 8 suites of Chip Authentication', () => {
    expect([PACE_SUITES, PACE_COMBINATIONS, CA_SUITES].map((it) => it.length)).toEqual([
      19, 141, 8,
    ]);
  });

  it.each(STANDARDIZED_PARAMETERS)('give $name a generator of the stated order', (parameters) => {
    const { generator, order } = groupOf(parameters);
    expect(generator.isIdentity()).toBe(false);
    expect(
      generator
        .multiply(order - 1n)
        .add(generator)
        .isIdentity(),
    ).toBe(true);
  });
});

describe('a DH group from a chip', () => {
  it.each([
    ['512 bits', { p: 2n ** 511n + 3n, g: 2n }, 'unsupported-algorithm'],
    ['an even modulus', { p: 2n ** 1024n, g: 3n }, 'unsupported-algorithm'],
    ['the generator 1', { p: STANDARDIZED_PARAMETERS[0].p, g: 1n }, 'unsupported-algorithm'],
    ['over 16,384 bits', { p: 2n ** 16384n + 1n, g: 2n }, 'over-limit'],
  ])('is refused with %s', (_, parameters, code) => {
    expect(() => groupOf(modpGroup(parameters))).toThrow(expect.objectContaining({ code }));
  });

  it('is refused by name when its modulus is a square, where powers vanish', () => {
    const root = 2n ** 521n - 1n;
    const { generator } = groupOf(modpGroup({ p: root ** 2n, g: root }));
    expect(() => generator.multiply(5n)).toThrow(/not prime/);
  });
});

describeWithReference('the published constants', () => {
  const { standardizedDomainParameters, objectIdentifiers } =
    referenceJson('vectors/constants.json');

  it.each(standardizedDomainParameters.parameters)('equal parameters $id', (published) => {
    const { kind, id, name, oid, ...numbers } = STANDARDIZED_PARAMETERS.find(
      (it) => it.id === published.id,
    );
    expect([kind, oid]).toEqual([published.type, published.curveOid]);
    for (const [key, value] of Object.entries(numbers)) {
      expect(value, key).toBe(toBigInt(fromHex(published[key.toLowerCase()])));
    }
  });

  it('equal the name and identifier of every suite', () => {
    const published = Object.values(objectIdentifiers).find((it) => it['id-PACE']);
    for (const { name, oid } of [...PACE_SUITES, ...CA_SUITES, ...TA_SUITES, ...RI_SUITES]) {
      expect(published[name]?.dotted, name).toBe(oid);
    }
  });
});
