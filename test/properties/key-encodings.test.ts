import { createDiffieHellman, createECDH, createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat, fromBigInt, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { CIPHERS, pad, unpad } from '../../main/crypto/cipher-suite';
import { STANDARDIZED_PARAMETERS } from '../../main/crypto/domain-parameters';
import { groupOf, randomScalar } from '../../main/crypto/group';
import { propertyRuns } from '../support/properties';

const OPENSSL_NAMES = {
  'P-192': 'prime192v1',
  'P-224': 'secp224r1',
  'P-256': 'prime256v1',
  'P-384': 'secp384r1',
  'P-521': 'secp521r1',
};

function openSsl({ kind, name, p, g }) {
  if (kind === 'ECDH') return createECDH(OPENSSL_NAMES[name] ?? name);
  return createDiffieHellman(fromBigInt(p), fromBigInt(g));
}

/** The first multiple of `base` from `start` on whose secret begins with a zero byte. */
function withLeadingZero(base, start: bigint) {
  let [scalar, element] = [start, base.multiply(start)];
  while (element.secret()[0] !== 0) [scalar, element] = [scalar + 1n, element.add(base)];
  return { scalar, element };
}

describe.each(STANDARDIZED_PARAMETERS)('a key in $name', (parameters) => {
  const group = groupOf(parameters);
  const size = fromBigInt(parameters.p).length;
  const scalars = fc.bigInt(2n ** 64n, group.order / 2n);

  it('that begins with a zero is padded on a curve, and minimal for DH', () => {
    const property = fc.property(scalars, (start) => {
      const { element } = withLeadingZero(group.generator, start);
      const encoded = element.encode();
      expect(group.decode(encoded).equals(element)).toBe(true);
      if (parameters.kind === 'ECDH') {
        expect([encoded.length, encoded[1]]).toEqual([1 + 2 * size, 0]);
        expect(element.compress()).toEqual(encoded.subarray(1, 1 + size));
      } else {
        expect(encoded.length).toBeLessThan(size);
        expect(encoded[0]).not.toBe(0);
        expect(group.decode(element.secret()).encode()).toEqual(encoded);
        expect(toHex(element.compress())).toBe(toHex(createHash('sha1').update(encoded).digest()));
      }
    });
    fc.assert(property, propertyRuns(2));
  });

  it("gives OpenSSL's shared secret, also when that begins with a zero", () => {
    const peer = openSsl(parameters);
    const property = fc.property(scalars, scalars, (peerKey, start) => {
      peer.setPrivateKey(fromBigInt(peerKey));
      const { scalar, element } = withLeadingZero(group.generator.multiply(peerKey), start);
      const secret = peer.computeSecret(group.generator.multiply(scalar).encode());
      expect(element.secret()).toHaveLength(size);
      expect(toHex(element.secret())).toBe(toHex(secret));
    });
    fc.assert(property, propertyRuns(2));
  });

  it('is never read from arbitrary bytes', () => {
    const length = parameters.kind === 'ECDH' ? 2 * size : size - 1;
    const sized = fc.uint8Array({ minLength: length, maxLength: length });
    const bytes = fc.oneof(
      fc.uint8Array(),
      sized.map((it) => concat(Uint8Array.of(4), it)),
    );
    const property = fc.property(bytes, (key) => {
      expect(() => group.decode(key)).toThrow(VidimusError);
    });
    fc.assert(property, propertyRuns(20));
  });

  it('is drawn again while it is out of range', () => {
    const length = fromBigInt(group.order).length;
    const draws = [0n, group.order, group.order - 1n].map((it) => fromBigInt(it, length));
    expect(randomScalar(group, () => draws.shift())).toBe(group.order - 1n);
  });
});

describe.each(Object.values(CIPHERS))('$name', (cipher) => {
  it('gives back any padded data, under any counter', () => {
    const property = fc.property(
      fc.uint8Array(),
      fc.bigUint64Array({ minLength: 1 }),
      (data, [ssc]) => {
        const key = cipher.deriveKey(data, 1);
        const iv = cipher.iv(key, ssc);
        const cryptogram = cipher.encrypt(key, pad(data, cipher.blockSize), iv);
        expect(unpad(cipher.decrypt(key, cryptogram, iv))).toEqual(data);
      },
    );
    fc.assert(property, propertyRuns(50));
  });
});
