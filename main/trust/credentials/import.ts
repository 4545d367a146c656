import { resolve } from 'node:path';
import { equalBytes } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { hash } from '../../crypto/hash';
import type { CvCertificate } from '../../pki/cv-certificate';
import { privateKeyFor, signWith, type Sign } from './credential';
import type { CredentialFiles } from './credential-files';
import { keepUnlocked, lockCredential, proveKey } from './keyring';
import { sealKey } from './sealed-key';
import {
  findCredential,
  idOf,
  readStore,
  writeCredential,
  type CredentialFile,
  type InFolder,
  type StoredCredential,
} from './store';
import { findTokenKey, signOnToken, type TokenAddress } from './token';

export interface ImportOptions extends InFolder {
  /** Where the key is, if it is not among the files. */
  token?: TokenAddress | undefined;
  /** Each is asked for only if it is needed, and in this order. */
  secret: (which: 'key-file' | 'new-passphrase' | 'token-pin') => Promise<string>;
}

/** TR-03110-3, C.3.2. */
const SECTOR_EXTENSION = '0.4.0.127.0.7.3.1.3.2';

/**
 * Stores a certificate with its key: from the files, on a token, or already stored by a request.
 * Nothing is stored unless key and certificate belong together. Throws `wrong-key`, `no-key`,
 * `wrong-sector-key`, `wrong-passphrase`, `weak-passphrase`, `newer-format` or a token's errors.
 */
export async function importCredential(
  files: CredentialFiles,
  options: ImportOptions,
): Promise<StoredCredential> {
  const { certificate, sectorKey } = files;
  if (sectorKey) checkSectorKey(certificate, sectorKey);
  const before = await storedFor(certificate, options);
  const given = await takeKey(files, options);
  const key = given?.key ?? before?.key;
  if (!key) {
    throw new VidimusError(
      'no-key',
      `The private key of ${certificate.chr} is neither among the files nor stored here.`,
      'Give the key file too, or name the PKCS#11 library of the token that holds it.',
    );
  }

  const added = files.issuers.map(({ raw }) => raw);
  const kept = (before?.issuers ?? []).filter((it) => !added.some((raw) => equalBytes(raw, it)));
  const file = {
    key,
    certificate: certificate.raw,
    issuers: [...added, ...kept],
    sectorKey: sectorKey ?? before?.sectorKey,
  };
  const stored = await findCredential(await writeCredential(file, options), options);
  if (given) keepUnlocked(stored, given.sign);
  // An open key signs as its former certificate or request said.
  else if (before?.holder.publicKey.suite !== certificate.publicKey.suite) lockCredential(stored);
  return stored;
}

/** What is stored under the key of `certificate`, unless it is damaged. Throws `newer-format`. */
export async function storedFor(
  certificate: CvCertificate,
  place: InFolder,
): Promise<StoredCredential | undefined> {
  const id = idOf(certificate);
  const found = (await readStore(place)).find((it) => it.id === id);
  if (!found || !('error' in found)) return found;
  if (found.error.code === 'damaged-credential') return undefined;
  throw found.error;
}

async function takeKey(
  { certificate, key: file }: CredentialFiles,
  { token, secret }: ImportOptions,
): Promise<{ key: CredentialFile['key']; sign: Sign } | undefined> {
  if (file && token) {
    throw new VidimusError(
      'ambiguous-files',
      'Both a key file and a token were given.',
      'Leave out one of them.',
    );
  }
  if (token) {
    const pin = await secret('token-pin');
    // A bare name is left for the system's search path.
    const module = /[\\/]/.test(token.module) ? resolve(token.module) : token.module;
    const key = await findTokenKey({ ...token, module }, pin);
    const sign = signOnToken(key, certificate.publicKey.suite, pin);
    await proveKey(certificate, sign);
    return { key, sign };
  }
  if (!file) return undefined;
  const der = await file.open(file.encrypted ? await secret('key-file') : '');
  const privateKey = privateKeyFor(certificate, der);
  const sign = signWith(privateKey, certificate.publicKey);
  await proveKey(certificate, sign);
  return { key: await sealKey(privateKey, await secret('new-passphrase')), sign };
}

/** A chip takes only the sector key whose hash the certificate holds. */
function checkSectorKey({ chr, extensions, publicKey }: CvCertificate, sectorKey: Uint8Array) {
  const first = extensions.find(({ oid }) => oid === SECTOR_EXTENSION)?.objects[0];
  if (first && equalBytes(first.value, hash(publicKey.suite.hash, sectorKey))) return;
  throw new VidimusError(
    'wrong-sector-key',
    `The sector key is not the first one that the certificate ${chr} names.`,
    'Leave it out, or get the right one from your Document Verifier.',
  );
}
