import { createCipheriv, createDecipheriv, createHash } from 'node:crypto';
import { cmac } from '@noble/ciphers/aes.js';
import { concat, fromBigInt } from '../common/bytes';
import { malformed } from '../common/errors';

export type CipherName = '3DES' | 'AES-128' | 'AES-192' | 'AES-256';

/** 3DES and AES behind one interface (Doc 9303-11, 9.7 and 9.8). Lengths are in bytes. */
export interface CipherSuite {
  name: CipherName;
  blockSize: number;
  keyLength: number;
  /** KDF(K, [r], c). The nonce is that of Chip Authentication version 2. */
  deriveKey(secret: Uint8Array, counter: number, nonce?: Uint8Array): Uint8Array;
  /** CBC without padding, from a zero IV unless one is given. */
  encrypt(key: Uint8Array, blocks: Uint8Array, iv?: Uint8Array): Uint8Array;
  /** Throws `malformed` unless given whole blocks. */
  decrypt(key: Uint8Array, blocks: Uint8Array, iv?: Uint8Array): Uint8Array;
  /** The IV of secure messaging: zero for 3DES, the encrypted counter for AES. */
  iv(key: Uint8Array, ssc: bigint): Uint8Array;
  /** Eight bytes over data that the caller has padded, as secure messaging does. */
  mac(key: Uint8Array, padded: Uint8Array): Uint8Array;
  /** Eight bytes over data of any length, padded by the MAC itself: BAC and the tokens. */
  macUnpadded(key: Uint8Array, data: Uint8Array): Uint8Array;
}

/** What BAC, PACE and Chip Authentication hand to secure messaging. */
export interface SessionKeys {
  cipher: CipherSuite;
  enc: Uint8Array;
  mac: Uint8Array;
  /** The send sequence counter's start value. */
  ssc: bigint;
}

export const KDF_COUNTER = { enc: 1, mac: 2, password: 3 } as const;
export const MAC_LENGTH = 8;

/** Keys whose counter starts at zero, as after PACE and Chip Authentication. */
export function deriveSessionKeys(
  cipher: CipherSuite,
  secret: Uint8Array,
  nonce?: Uint8Array,
): SessionKeys {
  return {
    cipher,
    enc: cipher.deriveKey(secret, KDF_COUNTER.enc, nonce),
    mac: cipher.deriveKey(secret, KDF_COUNTER.mac, nonce),
    ssc: 0n,
  };
}

/** ISO/IEC 9797-1, padding method 2. */
export function pad(data: Uint8Array, blockSize: number): Uint8Array {
  const padded = new Uint8Array(data.length + blockSize - (data.length % blockSize));
  padded.set(data);
  padded[data.length] = 0x80;
  return padded;
}

/** Throws `malformed` if the padding is not there. */
export function unpad(padded: Uint8Array): Uint8Array {
  const end = padded.findLastIndex((byte) => byte !== 0);
  if (padded[end] !== 0x80) throw malformed('Decrypted data does not end in padding.');
  return padded.subarray(0, end);
}

function kdf(hash: string, keyLength: number): CipherSuite['deriveKey'] {
  return (secret, counter, nonce = new Uint8Array()) => {
    const digest = createHash(hash).update(concat(secret, nonce, fromBigInt(counter, 4)));
    return new Uint8Array(digest.digest().subarray(0, keyLength));
  };
}

function cbc(algorithm: string, blockSize: number): Pick<CipherSuite, 'encrypt' | 'decrypt'> {
  const run =
    (create: typeof createCipheriv | typeof createDecipheriv) =>
    (key: Uint8Array, blocks: Uint8Array, iv: Uint8Array = new Uint8Array(blockSize)) => {
      if (blocks.length % blockSize !== 0) {
        throw malformed(`A cryptogram of ${blocks.length} bytes is not a whole number of blocks.`);
      }
      const cipher = create(algorithm, key, iv).setAutoPadding(false);
      return concat(cipher.update(blocks), cipher.final());
    };
  return { encrypt: run(createCipheriv), decrypt: run(createDecipheriv) };
}

function withOddParity(byte: number): number {
  let ones = 0;
  for (let bit = 1; bit < 8; bit++) ones += (byte >> bit) & 1;
  return (byte & 0xfe) | (1 - (ones % 2));
}

function tripleDes(): CipherSuite {
  const { encrypt, decrypt } = cbc('des-ede-cbc', 8);
  const derive = kdf('sha1', 16);
  // ISO/IEC 9797-1, MAC algorithm 3. Two-key 3DES with equal halves is single DES.
  const mac: CipherSuite['mac'] = (key, padded) => {
    const left = key.subarray(0, 8);
    const chained = encrypt(concat(left, left), padded.subarray(0, -8)).subarray(-8);
    return encrypt(key, padded.subarray(-8), chained.length > 0 ? chained : undefined);
  };
  return {
    name: '3DES',
    blockSize: 8,
    keyLength: 16,
    deriveKey: (...input) => derive(...input).map(withOddParity),
    encrypt,
    decrypt,
    iv: () => new Uint8Array(8),
    mac,
    macUnpadded: (key, data) => mac(key, pad(data, 8)),
  };
}

function aes(bits: 128 | 192 | 256): CipherSuite {
  const { encrypt, decrypt } = cbc(`aes-${bits}-cbc`, 16);
  const mac: CipherSuite['mac'] = (key, data) => cmac(data, key).slice(0, MAC_LENGTH);
  return {
    name: `AES-${bits}`,
    blockSize: 16,
    keyLength: bits / 8,
    deriveKey: kdf(bits === 128 ? 'sha1' : 'sha256', bits / 8),
    encrypt,
    decrypt,
    iv: (key, ssc) => encrypt(key, fromBigInt(BigInt.asUintN(128, ssc), 16)),
    mac,
    macUnpadded: mac,
  };
}

export const CIPHERS: Readonly<Record<CipherName, CipherSuite>> = {
  '3DES': tripleDes(),
  'AES-128': aes(128),
  'AES-192': aes(192),
  'AES-256': aes(256),
};
