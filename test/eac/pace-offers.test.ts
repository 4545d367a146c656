import { describe, expect, it } from 'vitest';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { PACE_COMBINATIONS } from '../../main/crypto/suites';
import { matchingOffers, paceOffers } from '../../main/eac/pace-offers';
import { explicitPaceParameters, infos, paceInfo, unknownInfo } from './infos';

const named = (offers) => offers.map((it) => `${it.suite.name.slice(8)} ${it.parameters.id}`);
const offered = (...entries) => named(paceOffers(infos(...entries)));
const GM = 'ECDH-GM-AES-CBC-CMAC-128';

describe('the choice of a PACE suite', () => {
  it.each([
    ['ECDH-CAM-AES-CBC-CMAC-128 9', 'ECDH-GM-AES-CBC-CMAC-256 17'],
    ['ECDH-GM-AES-CBC-CMAC-128 13', 'ECDH-GM-3DES-CBC-CBC 17'],
    ['ECDH-GM-AES-CBC-CMAC-128 13', 'DH-GM-AES-CBC-CMAC-256 0'],
    ['ECDH-IM-AES-CBC-CMAC-256 17', 'ECDH-GM-AES-CBC-CMAC-128 17'],
    ['ECDH-GM-AES-CBC-CMAC-128 16', 'ECDH-GM-AES-CBC-CMAC-128 13'],
    ['ECDH-GM-AES-CBC-CMAC-256 13', 'ECDH-IM-AES-CBC-CMAC-256 13'],
  ])('puts %s before %s, wherever they stand', (...expected) => {
    const entries = expected.map((it) => it.split(' ')).map(([suite, id]) => paceInfo(suite, +id));
    expect(offered(...entries)).toEqual(expected);
    expect(offered(unknownInfo(), ...entries.toReversed())).toEqual(expected);
  });

  it.each([
    ['another version', paceInfo(GM, 13, 1)],
    ['a reserved identifier', paceInfo(GM, 5)],
    ['a DH group for ECDH', paceInfo(GM, 0)],
    ['the Integrated Mapping on P-224', paceInfo('ECDH-IM-AES-CBC-CMAC-128', 10)],
    ['explicit parameters that are not there', paceInfo(GM, 32)],
  ])('leaves out an entry with %s', (_, entry) => {
    expect(offered(entry)).toEqual([]);
  });

  it('calls the parameters ambiguous only when there are several sets, usable or not', () => {
    const ambiguous = (...entries) => paceOffers(infos(paceInfo(GM, 13), ...entries))[0].ambiguous;
    expect(ambiguous(paceInfo('ECDH-CAM-AES-CBC-CMAC-128', 13))).toBe(false);
    expect(ambiguous(paceInfo(GM, 12))).toBe(true);
    expect(ambiguous(paceInfo(GM, 25))).toBe(true);
  });

  it('narrows all 141 down to what the user forces', () => {
    const all = paceOffers(
      infos(...PACE_COMBINATIONS.map((it) => paceInfo(it.suite.name.slice(8), it.parameters.id))),
    );
    const count = (choices) => matchingOffers(all, choices).length;
    expect([{}, { mapping: 'gm' }, { mapping: 'im' }, { mapping: 'cam' }].map(count)).toEqual([
      141, 56, 52, 33,
    ]);
    const forced = { suite: `ID-pace-${GM}`, parameterId: 12 };
    expect(named(matchingOffers(all, forced))).toEqual([`${GM} 12`]);
    expect(count({ mapping: 'cam', parameterId: 0 })).toBe(0);
  });
});

describe('explicit parameters', () => {
  const curve = standardizedParameters(13);
  const group = standardizedParameters(2);

  it("are used when they equal a known group, under the chip's identifier", () => {
    const [offer] = paceOffers(infos(paceInfo(GM, 40), explicitPaceParameters(2, curve, 40)));
    expect(offer).toMatchObject({ parameters: curve, parameterId: 40 });
    expect(offered(paceInfo('DH-GM-3DES-CBC-CBC'), explicitPaceParameters(1, group))).toEqual([
      'DH-GM-3DES-CBC-CBC 2',
    ]);
  });

  it.each(['p', 'a', 'b', 'Gx', 'Gy', 'n', 'h'])(
    "are refused when the curve's %s differs",
    (it) => {
      const altered = { ...curve, [it]: curve[it] + 2n };
      expect(offered(paceInfo(GM), explicitPaceParameters(2, altered))).toEqual([]);
    },
  );

  it.each(['p', 'g', 'q'])("are refused when the DH group's %s differs", (name) => {
    const altered = { ...group, [name]: group[name] + 2n };
    expect(offered(paceInfo('DH-GM-3DES-CBC-CBC'), explicitPaceParameters(1, altered))).toEqual([]);
  });

  it('cannot take the place of a standardized set', () => {
    const other = explicitPaceParameters(2, standardizedParameters(9), 13);
    expect(offered(paceInfo(GM, 13), other)).toEqual([`${GM} 13`]);
  });
});
