import { execFileSync } from 'node:child_process';
import {
  constants,
  generateKeyPairSync,
  privateEncrypt,
  sign as opensslSign,
  verify,
} from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { concat, fromBigInt, toBigInt } from '../../main/common/bytes';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { hash } from '../../main/crypto/hash';
import { encodePublicKey, keyFingerprint, parsePublicKey } from '../../main/crypto/public-key';
import { verifySignature } from '../../main/crypto/signature';
import {
  encodeHashAlgorithm,
  encodeSignatureAlgorithm,
  parseSignatureAlgorithm,
} from '../../main/crypto/signature-algorithm';
import { verifyPortably } from '../../main/crypto/signature-ecdsa';
import { encodePrivateKey, parsePrivateKey, publicKeyOf, sign } from '../../main/crypto/signing';
import { DER, derInteger, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { scratchFolder } from '../support/scratch';
import { flipped, nextKey } from '../trust/test-pki';

const DATA = Uint8Array.of(1, 2, 3);
const OTHER = Uint8Array.of(1, 2, 4);
const der = (key, type) => new Uint8Array(key.export({ format: 'der', type }));

describe('ECDSA against OpenSSL', () => {
  const brainpool = [192, 224, 256, 320, 384, 512].map((bits) => `brainpoolP${bits}r1`);
  const curves = ['prime192v1', 'secp224r1', 'prime256v1', 'secp384r1', 'secp521r1', ...brainpool];

  test.each(curves)('on %s, spelt out, in both directions', (namedCurve) => {
    const pair = generateKeyPairSync('ec', { namedCurve, paramEncoding: 'explicit' });
    const key = parsePublicKey(der(pair.publicKey, 'spki'));
    const privateKey = parsePrivateKey(der(pair.privateKey, 'sec1'));
    expect(key.form).toBe('explicit');
    expect(parsePrivateKey(der(pair.privateKey, 'pkcs8'))).toEqual(privateKey);
    expect(parsePrivateKey(encodePrivateKey(privateKey))).toEqual(privateKey);

    // SHA-512 is longer than most of these orders, and SHA-1 shorter than all.
    for (const name of ['sha1', 'sha512']) {
      const algorithm = { scheme: 'ecdsa', hash: name };
      const theirs = opensslSign(name, DATA, pair.privateKey);
      expect([DATA, OTHER].map((data) => verifySignature(algorithm, key, data, theirs))).toEqual([
        true,
        false,
      ]);
      const plain = opensslSign(name, DATA, { key: pair.privateKey, dsaEncoding: 'ieee-p1363' });
      expect([DATA, OTHER].map((data) => verifyPortably(name, key, data, plain))).toEqual([
        true,
        false,
      ]);
      expect(verify(name, DATA, pair.publicKey, sign(algorithm, privateKey, DATA))).toBe(true);
    }
  });
});

describe('ECDSA encodings', () => {
  const privateKey = nextKey();
  const key = publicKeyOf(privateKey);
  const { n } = key.domain;
  const plain = sign({ scheme: 'ecdsa-plain', hash: 'sha256' }, privateKey, DATA);
  const [r, s] = [plain.slice(0, 32), plain.slice(32)].map(toBigInt);
  const padded = (value: bigint, length: number) =>
    encodeTlv(DER.INTEGER, fromBigInt(value, length));

  test.each([
    ['needless zeros', true, derSequence(padded(r, 34), padded(s, 35))],
    ['no sign byte', true, derSequence(padded(r, 32), padded(s, 32))],
    ['the other s', true, derSequence(derInteger(r), derInteger(n - s))],
    ['s plus the order', false, derSequence(derInteger(r), derInteger(n + s))],
    ['zeros', false, derSequence(derInteger(0), derInteger(0))],
    ['a third integer', false, derSequence(derInteger(r), derInteger(s), derInteger(1))],
    ['nothing', false, new Uint8Array()],
  ])('a signature with %s verifies: %s', (_, verifies, signature) => {
    expect(verifySignature({ scheme: 'ecdsa', hash: 'sha256' }, key, DATA, signature)).toBe(
      verifies,
    );
  });

  test('every form of a key has one fingerprint', () => {
    const compressed = {
      ...key,
      point: concat(Uint8Array.of(2 + (key.point[64] & 1)), key.point.slice(1, 33)),
    };
    const forms = [
      ...['explicit', 'named', 'standardized'].map((form) => encodePublicKey(key, form)),
      encodePublicKey(compressed),
    ].map(parsePublicKey);
    expect(forms.map(({ point }) => point)).toEqual(Array(4).fill(key.point));
    expect(new Set(forms.map(keyFingerprint)).size).toBe(1);
  });

  test.each(['p', 'a', 'b', 'Gx', 'Gy', 'n', 'h'])(
    'a known curve with another %s is unknown',
    (name) => {
      const domain = { ...key.domain, [name]: key.domain[name] + 1n };
      expect(() => parsePublicKey(encodePublicKey({ ...key, domain }))).toThrow(
        /equals no known one/,
      );
    },
  );

  test.each([
    ['off the curve', flipped(key.point, -1)],
    ['at infinity', Uint8Array.of(0)],
    ['of another curve', publicKeyOf({ ...privateKey, domain: standardizedParameters(13) }).point],
  ])('a point %s is refused', (_, point) => {
    expect(() => parsePublicKey(encodePublicKey({ ...key, point }))).toThrow(/not on the curve/);
  });
});

describe('RSA against OpenSSL', () => {
  // With one bit over a whole byte, half of all signatures start with a zero.
  describe.each([1024, 1025])('with %i bits', (modulusLength) => {
    const pair = generateKeyPairSync('rsa', { modulusLength });
    const key = parsePublicKey(der(pair.publicKey, 'spki'));
    const PKCS1 = { scheme: 'rsa-pkcs1', hash: 'sha256' };

    test('PKCS#1 v1.5, whatever zeros lead the signature', () => {
      const signature = sign(PKCS1, parsePrivateKey(der(pair.privateKey, 'pkcs8')), DATA);
      expect(verify('sha256', DATA, pair.publicKey, signature)).toBe(true);
      for (const form of [
        signature,
        fromBigInt(toBigInt(signature)),
        concat(Uint8Array.of(0), signature),
      ]) {
        expect([DATA, OTHER].map((data) => verifySignature(PKCS1, key, data, form))).toEqual([
          true,
          false,
        ]);
      }
      expect(verifySignature(PKCS1, key, DATA, fromBigInt(toBigInt(signature) + key.modulus))).toBe(
        false,
      );
      expect(verifySignature({ ...PKCS1, hash: 'sha1' }, key, DATA, signature)).toBe(false);
      expect(verifySignature({ ...PKCS1, scheme: 'ecdsa' }, key, DATA, signature)).toBe(false);
    });

    test('a DigestInfo may lack its NULL, but nothing may follow it', () => {
      const info = derSequence(
        encodeHashAlgorithm('sha256'),
        encodeTlv(DER.OCTET_STRING, hash('sha256', DATA)),
      );
      const signed = (block) =>
        privateEncrypt({ key: pair.privateKey, padding: constants.RSA_PKCS1_PADDING }, block);
      expect(verifySignature(PKCS1, key, DATA, signed(info))).toBe(true);
      expect(verifySignature(PKCS1, key, DATA, signed(concat(info, Uint8Array.of(0))))).toBe(false);
    });

    test.each([
      ['sha256', 'sha256', 32],
      ['sha512', 'sha512', 20],
      ['sha256', 'sha1', 20],
      ['sha1', 'sha384', 0],
    ])('PSS with %s, a mask of %s and %i bytes of salt', (name, mgfHash, saltLength) => {
      const path = join(scratchFolder(), 'key.pem');
      writeFileSync(path, pair.privateKey.export({ format: 'pem', type: 'pkcs8' }));
      const options = [
        'rsa_padding_mode:pss',
        `rsa_mgf1_md:${mgfHash}`,
        `rsa_pss_saltlen:${saltLength}`,
      ];
      const args = ['dgst', `-${name}`, '-sign', path, ...options.flatMap((it) => ['-sigopt', it])];
      const signature = execFileSync('openssl', args, { input: DATA });
      const stated = { scheme: 'rsa-pss', hash: name, mgfHash, saltLength };
      const algorithm = parseSignatureAlgorithm(encodeSignatureAlgorithm(stated));
      expect([DATA, OTHER].map((data) => verifySignature(algorithm, key, data, signature))).toEqual(
        [true, false],
      );
      for (const wrong of [saltLength + 1, 2 ** 31]) {
        expect(verifySignature({ ...algorithm, saltLength: wrong }, key, DATA, signature)).toBe(
          false,
        );
      }
    });
  });
});

describe('limits on keys', () => {
  const odd = (bits: number) => (1n << BigInt(bits - 1)) + 1n;

  test.each([
    ['512 bits', odd(512), 65537n, 'invalid-public-key'],
    ['an exponent of 1', odd(2048), 1n, 'invalid-public-key'],
    ['an even modulus', odd(2048) + 1n, 3n, 'invalid-public-key'],
    ['a huge exponent', odd(2048), odd(2000), 'unsupported-algorithm'],
    ['16,385 bits', odd(16385), 3n, 'over-limit'],
    ['a megabyte', odd(8_000_000), 3n, 'over-limit'],
  ])('an RSA key with %s is refused', (_, modulus, exponent, code) => {
    const encoded = encodePublicKey({ type: 'rsa', modulus, exponent });
    expect(() => parsePublicKey(encoded)).toThrow(expect.objectContaining({ code }));
  });

  test('16,384 bits are taken for RSA, and no more for DH', () => {
    const key = parsePublicKey(encodePublicKey({ type: 'rsa', modulus: odd(16384), exponent: 3n }));
    expect(verifySignature({ scheme: 'rsa-pkcs1', hash: 'sha256' }, key, DATA, OTHER)).toBe(false);
    const domain = { kind: 'DH', p: odd(16385), g: 2n };
    expect(() => parsePublicKey(encodePublicKey({ type: 'dh', domain, value: DATA }))).toThrow(
      /limit of 16384 bits/,
    );
  });
});
