import { describe, expect, it } from 'vitest';
import { bitLength, fromBigInt, fromHex, toBigInt, toHex } from '../../main/common/bytes';
import { CIPHERS } from '../../main/crypto/cipher-suite';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { groupOf } from '../../main/crypto/group';
import { genericMapping, integratedMapping } from '../../main/crypto/mapping';
import { describeWithReference, referenceJson } from '../support/reference';

describe('the generator of the Integrated Mapping', () => {
  it.each([
    [0, 0],
    [0, 1],
    [13, 0],
    [13, 1],
  ])('is never the identity: parameters %i refuse Rp(s, t) = %i', (id, value) => {
    const { p } = standardizedParameters(id);
    const blocks = Math.ceil((bitLength(p) + 64) / 128);
    // No real nonces are known that give these values, so the cipher is one that does.
    let calls = 0;
    const encrypt = () => fromBigInt(++calls === 2 * blocks ? value : 0, 16);
    const cipher = { ...CIPHERS['AES-128'], encrypt };
    const nonce = new Uint8Array(16);
    expect(() =>
      integratedMapping(groupOf(standardizedParameters(id)), cipher, nonce, nonce),
    ).toThrow(expect.objectContaining({ code: 'invalid-public-key' }));
  });
});

describeWithReference('the mapped generator', () => {
  it.each(['icao-g1-pace-ecdh-gm', 'icao-g2-pace-dh-gm'])('is that of %s', (name) => {
    const { parameterId, nonce, mapping } = referenceJson(`vectors/${name}.json`);
    const group = groupOf(standardizedParameters(parameterId));
    const agreed = group
      .decode(fromHex(mapping.chipPublicKey))
      .multiply(toBigInt(fromHex(mapping.terminalPrivateKey)));
    expect(toHex(agreed.encode())).toBe(mapping.sharedElementH);
    const generator = genericMapping(group, fromHex(nonce), agreed);
    expect(toHex(generator.encode())).toBe(mapping.mappedGenerator);
  });

  const published = ['icao-h1-pace-ecdh-im', 'icao-h2-pace-dh-im']
    .map((name) => referenceJson(`vectors/${name}.json`))
    .map((example) => ({ ...example, ...example.mapping, cipher: 'AES-128' }));
  const derived = referenceJson('vectors/derived-integrated-mapping.json').cases;

  it.each([...published, ...derived])(
    'comes from the Integrated Mapping with $cipher on parameters $parameterId',
    ({ parameterId, cipher, nonce, terminalNonce, mappedGenerator }) => {
      const group = groupOf(standardizedParameters(parameterId));
      const mapped = integratedMapping(
        group,
        CIPHERS[cipher],
        fromHex(nonce),
        fromHex(terminalNonce),
      );
      expect(toHex(mapped.encode())).toBe(mappedGenerator);
    },
  );
});
