import { createDecipheriv, createPrivateKey, pbkdf2 } from 'node:crypto';
import { promisify } from 'node:util';
import { concat } from '../../common/bytes';
import { overLimit, VidimusError } from '../../common/errors';
import { DER, decodeSmallInteger } from '../../iso7816/der';
import { Fields } from '../../iso7816/der-fields';
import { scryptKey, wrongPassphrase } from './sealed-key';

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';
const SCRYPT = '1.3.6.1.4.1.11591.4.11';
const MAX_ITERATIONS = 10_000_000;

const HMACS: Partial<Record<string, string>> = {
  '1.2.840.113549.2.7': 'sha1',
  '1.2.840.113549.2.8': 'sha224',
  '1.2.840.113549.2.9': 'sha256',
  '1.2.840.113549.2.10': 'sha384',
  '1.2.840.113549.2.11': 'sha512',
};

const CIPHERS: Partial<Record<string, [name: string, keyLength: number]>> = {
  '1.2.840.113549.3.7': ['des-ede3-cbc', 24],
  '2.16.840.1.101.3.4.1.2': ['aes-128-cbc', 16],
  '2.16.840.1.101.3.4.1.22': ['aes-192-cbc', 24],
  '2.16.840.1.101.3.4.1.42': ['aes-256-cbc', 32],
};

/**
 * The PrivateKeyInfo in an EncryptedPrivateKeyInfo (RFC 8018). The runtime would do this too, but
 * Electron then refuses a Brainpool key. Throws `wrong-passphrase`, `unsupported-algorithm`,
 * `over-limit` or `malformed`.
 */
export async function decryptPkcs8(
  der: Uint8Array,
  passphrase: string,
  name: string,
): Promise<Uint8Array> {
  const fields = Fields.of(der, 'An encrypted key');
  const scheme = fields.enter();
  if (scheme.oid() !== PBES2) {
    return decryptLegacy({ key: Buffer.from(der), format: 'der' }, passphrase, name);
  }
  const parameters = scheme.enter();
  const derivation = parameters.enter();
  const encryption = parameters.enter();
  const [cipher, keyLength] = CIPHERS[encryption.oid()] ?? unsupported(name);
  const iv = encryption.take(DER.OCTET_STRING).value;
  const ciphertext = fields.take(DER.OCTET_STRING).value;
  const key = await deriveKey(derivation, passphrase, keyLength, name);
  try {
    const decipher = createDecipheriv(cipher, key, iv);
    const plain = concat(decipher.update(ciphertext), decipher.final());
    // One wrong passphrase in 256 leaves valid padding.
    Fields.of(plain, 'A private key').take(DER.INTEGER);
    return plain;
  } catch {
    throw wrongPassphrase(`the file ${name}`);
  }
}

async function deriveKey(derivation: Fields, passphrase: string, length: number, name: string) {
  const oid = derivation.oid();
  const fields = derivation.enter();
  const salt = fields.take(DER.OCTET_STRING).value;
  const count = () => decodeSmallInteger(fields.take(DER.INTEGER).value);
  const bounded = (work: number) => {
    if (work > MAX_ITERATIONS) throw overLimit(`The work to open ${name}`, '10 million rounds');
  };
  if (oid === SCRYPT) {
    const [N, r, p] = [count(), count(), count()];
    bounded(N * r * p);
    return scryptKey(passphrase, salt, length, { N, r, p }).catch(() => unsupported(name));
  }
  const iterations = count();
  bounded(iterations);
  fields.optional(DER.INTEGER);
  const hmac = fields.enterOptional(DER.SEQUENCE)?.oid();
  const hash = hmac === undefined ? 'sha1' : HMACS[hmac];
  if (oid !== PBKDF2 || !hash || iterations === 0) return unsupported(name);
  return promisify(pbkdf2)(passphrase, salt, iterations, length, hash);
}

/** The schemes before PBES2, and OpenSSL's encrypted PEM, as far as the runtime has them. */
export function decryptLegacy(
  source: { key: Buffer | string; format: 'der' | 'pem' },
  passphrase: string,
  name: string,
): Uint8Array {
  try {
    const key = createPrivateKey({ ...source, type: 'pkcs8', passphrase });
    return new Uint8Array(key.export({ format: 'der', type: 'pkcs8' }));
  } catch (cause) {
    throw new VidimusError(
      'wrong-passphrase',
      `The passphrase does not open the file ${name}, or its outdated encryption is not supported.`,
      `Enter it again. If it is right, ${CONVERT}`,
      { cause },
    );
  }
}

const CONVERT = 'convert the file with `openssl pkcs8 -topk8 -v2 aes-256-cbc`.';

function unsupported(name: string): never {
  throw new VidimusError(
    'unsupported-algorithm',
    `The encryption of ${name} is not supported.`,
    `First ${CONVERT}`,
  );
}
