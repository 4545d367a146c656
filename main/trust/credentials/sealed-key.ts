import { createCipheriv, createDecipheriv, scrypt, type ScryptOptions } from 'node:crypto';
import { concat } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { systemRandom } from '../../common/random';
import { encodePrivateKey, parsePrivateKey, type PrivateKey } from '../../crypto/signing';
import type { SealedKey } from './store';

/** scrypt with N = 2^15, r = 8 and p = 3: 32 MB, one of the settings that OWASP recommends. */
const COST = 15;
const TAG_LENGTH = 16;
const MIN_PASSPHRASE_LENGTH = 8;

export function scryptKey(
  passphrase: string,
  salt: Uint8Array,
  length: number,
  options: ScryptOptions,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(passphrase, salt, length, { ...options, maxmem: 2 ** 30 + 2 ** 20 }, (error, key) => {
      if (error) reject(error);
      else resolve(key);
    });
  });
}

/** Keyboards differ in how they compose accents, so the passphrase is normalized. */
function sealingKey(passphrase: string, salt: Uint8Array, cost: number): Promise<Buffer> {
  return scryptKey(passphrase.normalize('NFC'), salt, 32, { N: 2 ** cost, r: 8, p: 3 });
}

/** Throws `weak-passphrase`. */
export async function sealKey(key: PrivateKey, passphrase: string): Promise<SealedKey> {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH) {
    throw new VidimusError(
      'weak-passphrase',
      `The passphrase has fewer than ${MIN_PASSPHRASE_LENGTH} characters.`,
      'Choose a longer one: it is all that protects the key on this disk.',
    );
  }
  const [salt, iv] = [systemRandom(16), systemRandom(12)];
  const cipher = createCipheriv('aes-256-gcm', await sealingKey(passphrase, salt, COST), iv);
  const ciphertext = concat(
    cipher.update(encodePrivateKey(key)),
    cipher.final(),
    cipher.getAuthTag(),
  );
  return { kind: 'sealed', cost: COST, salt, iv, ciphertext };
}

/** Throws `wrong-passphrase`, which names `owner`. */
export async function unsealKey(
  { cost, salt, iv, ciphertext }: SealedKey,
  passphrase: string,
  owner: string,
): Promise<PrivateKey> {
  const key = await sealingKey(passphrase, salt, cost);
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, iv, { authTagLength: TAG_LENGTH });
    decipher.setAuthTag(ciphertext.subarray(-TAG_LENGTH));
    const body = decipher.update(ciphertext.subarray(0, -TAG_LENGTH));
    return parsePrivateKey(concat(body, decipher.final()));
  } catch {
    throw wrongPassphrase(`the key of ${owner}`);
  }
}

export function wrongPassphrase(what: string): VidimusError {
  return new VidimusError(
    'wrong-passphrase',
    `The passphrase does not open ${what}.`,
    'Enter it again, and mind the letter case.',
  );
}
