import { createCipheriv, createDecipheriv, scrypt } from 'node:crypto';
import { concat } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { systemRandom } from '../../common/random';

export interface Sealed {
  kdf: 'scrypt';
  /** scrypt's N, with r = 8 and p = 1. */
  cost: number;
  salt: Uint8Array;
  cipher: 'aes-256-gcm';
  iv: Uint8Array;
  tag: Uint8Array;
  ciphertext: Uint8Array;
}

/** 128 MB of memory. No file may ask for more. */
export const COST = 2 ** 17;

export async function seal(plain: Uint8Array, passphrase: string): Promise<Sealed> {
  const [salt, iv] = [systemRandom(16), systemRandom(12)];
  const cipher = createCipheriv('aes-256-gcm', await deriveKey(passphrase, salt, COST), iv);
  const ciphertext = concat(cipher.update(plain), cipher.final());
  const tag = cipher.getAuthTag();
  return { kdf: 'scrypt', cost: COST, salt, cipher: 'aes-256-gcm', iv, tag, ciphertext };
}

/** Throws `wrong-passphrase`. */
export async function unseal(sealed: Sealed, passphrase: string): Promise<Uint8Array> {
  try {
    const key = await deriveKey(passphrase, sealed.salt, sealed.cost);
    const decipher = createDecipheriv(sealed.cipher, key, sealed.iv, { authTagLength: 16 });
    decipher.setAuthTag(sealed.tag);
    return concat(decipher.update(sealed.ciphertext), decipher.final());
  } catch (error) {
    throw new VidimusError(
      'wrong-passphrase',
      'The passphrase is wrong, or the saved inspection was changed.',
      'Enter the passphrase that it was saved with.',
      { cause: error },
    );
  }
}

function deriveKey(passphrase: string, salt: Uint8Array, N: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose accents.
    scrypt(passphrase.normalize('NFC'), salt, 32, { N, maxmem: 2048 * COST }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
