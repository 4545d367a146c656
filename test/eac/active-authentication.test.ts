import { constants, createHash, generateKeyPairSync, privateEncrypt, sign } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { concat, fromBigInt, fromHex, toBigInt } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { parsePublicKey } from '../../main/crypto/public-key';
import {
  performActiveAuthentication,
  verifyActiveAuthentication,
} from '../../main/eac/active-authentication';
import { answeringChannel, recordingContext } from './script';

const challenge = fromHex('F173589974BF40C6');
const otherChallenge = fromHex('F173589974BF40C7');

function keyPair(type, options) {
  const { privateKey, publicKey } = generateKeyPairSync(type, options);
  return { privateKey, key: parsePublicKey(publicKey.export({ format: 'der', type: 'spki' })) };
}

const ids = ({ valid, tolerances }) => valid && tolerances.map(({ id }) => id);

describe('Active Authentication with RSA', () => {
  const { privateKey, key } = keyPair('rsa', { modulusLength: 1024 });

  function signed({ hash = 'sha1', trailer = 'BC', header = '6A', zeros = 0 } = {}) {
    const digestOf = (nonce) => createHash(hash).update(nonce).update(challenge).digest();
    const frame = zeros + 1 + digestOf('').length + trailer.length / 2;
    const nonce = new Uint8Array(128 - frame).fill(0x5a);
    const parts = [
      new Uint8Array(zeros),
      fromHex(header),
      nonce,
      digestOf(nonce),
      fromHex(trailer),
    ];
    return privateEncrypt({ key: privateKey, padding: constants.RSA_NO_PADDING }, concat(...parts));
  }
  const check = (signature, asked = challenge) =>
    ids(verifyActiveAuthentication(key, { challenge: asked, signature }));

  it.each([
    ['sha1', 'BC'],
    ['sha1', '33CC'],
    ['sha224', '38CC'],
    ['sha256', '34CC'],
    ['sha384', '36CC'],
    ['sha512', '35CC'],
  ])('takes %s from the trailer %s', (hash, trailer) => {
    expect(check(signed({ hash, trailer }))).toEqual([]);
    expect(check(signed({ hash, trailer }), otherChallenge)).toBe(false);
  });

  it('finds the header behind zeros, and says so', () => {
    expect(check(signed({ zeros: 2 }))).toEqual(['aa-rsa-trailer']);
  });

  it('takes n - s for s', () => {
    expect(check(fromBigInt(key.modulus - toBigInt(signed()), 128))).toEqual([]);
  });

  it.each([
    ['the trailer of another hash', () => signed({ hash: 'sha256', trailer: 'BC' })],
    ['an unknown trailer', () => signed({ trailer: '99CC' })],
    ['the header of total recovery', () => signed({ header: '4A' })],
    ['a message that is mostly zeros', () => signed({ zeros: 90 })],
    ['a cut-off signature', () => signed().subarray(0, 100)],
    ['zero', () => new Uint8Array(128)],
    ['a number above the modulus', () => new Uint8Array(128).fill(0xff)],
    ['no signature', () => undefined],
  ])('refuses %s', (_, signature) => {
    expect(check(signature())).toBe(false);
  });
});

describe('Active Authentication with ECDSA', () => {
  const { privateKey, key } = keyPair('ec', { namedCurve: 'brainpoolP384r1' });
  const PLAIN_SHA_256 = '0.4.0.127.0.7.1.1.4.1.3';
  const check = (hash, oid, dsaEncoding = 'ieee-p1363', signedChallenge = challenge) => {
    const signature = sign(hash, signedChallenge, { key: privateKey, dsaEncoding });
    return ids(verifyActiveAuthentication(key, { challenge, signature }, oid));
  };

  it('uses the hash that DG14 names, and no other', () => {
    expect(check('sha256', PLAIN_SHA_256)).toEqual([]);
    expect(check('sha384', PLAIN_SHA_256)).toBe(false);
  });

  it.each(['sha224', 'sha256', 'sha384', 'sha512'])('finds %s when none is named', (hash) => {
    expect(check(hash)).toEqual(['aa-ecdsa-hash']);
  });

  it('takes a signature in DER, and says so', () => {
    expect(check('sha256', PLAIN_SHA_256, 'der')).toEqual(['aa-ecdsa-der']);
  });

  it('refuses an unnamed SHA-1, and a replayed answer', () => {
    expect(check('sha1')).toBe(false);
    expect(check('sha256', undefined, 'ieee-p1363', otherChallenge)).toBe(false);
  });
});

describe('asking the chip to sign', () => {
  const bytes = (length) => new Uint8Array(length).fill(1);
  async function ask(size, short, extended) {
    const channel = answeringChannel(({ le }) => (le === 256 ? short : extended));
    const context = recordingContext(systemRandom);
    const key = { type: 'rsa', modulus: toBigInt(bytes(size)), exponent: 65537n };
    const proof = await performActiveAuthentication(channel, key, context);
    return { ...proof, commands: channel.sent.length, tolerances: context.tolerances };
  }

  it.each([
    ['fits short length', 128, bytes(128), 0x6700, 1],
    ['comes whole in short length', 256, bytes(256), bytes(0), 1],
    ['is cut off in short length', 256, bytes(231), bytes(256), 2],
    ['is refused in short length', 256, 0x6700, bytes(256), 2],
    ['needs extended length', 384, 0x6700, bytes(384), 1],
    ['is empty in extended length', 384, bytes(384), bytes(0), 2],
  ])('gets a signature that %s', async (_, size, short, extended, commands) => {
    expect(await ask(size, short, extended)).toMatchObject({
      signature: bytes(size),
      commands,
      tolerances: commands === 1 ? [] : ['aa-length'],
    });
  });

  it('keeps a refusal as a result, and never repeats a challenge', async () => {
    const [first, second] = [await ask(256, 0x6a88, 0x6700), await ask(256, 0x6a88, 0x6700)];
    expect([first.statusWord, first.signature]).toEqual([0x6a88, undefined]);
    expect(first.challenge).not.toEqual(second.challenge);
  });
});
