import { hasCode, VidimusError } from '../../common/errors';
import { systemRandom } from '../../common/random';
import { parseCvCertificate, type CvRequest } from '../../pki/cv-certificate';
import { isSignatureOf, signWith, type Sign, type TerminalCredential } from './credential';
import { unsealKey } from './sealed-key';
import { deleteCredential, readStore, type InFolder, type StoredCredential } from './store';
import { signOnToken } from './token';

/** Asks the user for a passphrase or PIN, which it names. */
export type AskSecret = (name: string) => Promise<string>;

/** The keys that are open, by the path of their file. They last as long as the process. */
const unlocked = new Map<string, Sign>();

/**
 * The stored credentials that have a certificate. A faulty store leaves a document readable, so it
 * gives what it can and never throws. A key is unlocked only when it is needed; without
 * `askSecret`, only one that `unlockCredential` has opened can sign.
 */
export async function loadCredentials(
  options: InFolder & { askSecret?: AskSecret | undefined } = {},
): Promise<TerminalCredential[]> {
  const stored = await readStore(options).catch(() => []);
  return stored.flatMap((it) => {
    if ('error' in it || !it.certificate) return [];
    return {
      certificate: parseCvCertificate(it.certificate),
      issuers: it.issuers.map(parseCvCertificate),
      sectorKey: it.sectorKey,
      unlock: () => signerOf(it, options.askSecret),
    };
  });
}

/** Throws `credential-locked`, and as `unlockCredential`. */
export async function signerOf(stored: StoredCredential, askSecret?: AskSecret): Promise<Sign> {
  const { key, holder, path } = stored;
  const open = unlocked.get(path);
  if (open) return open;
  if (!askSecret) {
    throw new VidimusError(
      'credential-locked',
      `The key of ${holder.chr} is locked.`,
      'Unlock it on the Credentials screen, and read again.',
    );
  }
  const name =
    key.kind === 'token' ? `PIN of the token ${key.token}` : `Passphrase of ${holder.chr}`;
  return unlockCredential(stored, await askSecret(name));
}

/** Throws `wrong-passphrase`, `wrong-key` or a token's errors. */
export async function unlockCredential(stored: StoredCredential, secret: string): Promise<Sign> {
  const { key, holder } = stored;
  const sign =
    key.kind === 'token'
      ? signOnToken(key, holder.publicKey.suite, secret)
      : signWith(await unsealKey(key, secret, holder.chr), holder.publicKey);
  await proveKey(holder, sign);
  return keepUnlocked(stored, sign);
}

export function keepUnlocked({ path }: StoredCredential, sign: Sign): Sign {
  const guarded: Sign = (data) =>
    sign(data).catch((error: unknown) => {
      // Someone changed the token's PIN. To go on with the old one would lock the token.
      if (hasCode(error, 'wrong-token-pin')) unlocked.delete(path);
      throw error;
    });
  unlocked.set(path, guarded);
  return guarded;
}

export function lockCredential({ path }: Pick<StoredCredential, 'path'>): void {
  unlocked.delete(path);
}

export function isUnlocked({ path }: StoredCredential): boolean {
  return unlocked.has(path);
}

/** Throws as `deleteCredential`. */
export async function removeCredential(name: string, place: InFolder = {}): Promise<string> {
  const removed = await deleteCredential(name, place);
  lockCredential(removed);
  return removed.id;
}

/** Throws `wrong-key` unless `sign` makes the holder's signatures. */
export async function proveKey(holder: CvRequest, sign: Sign): Promise<void> {
  const data = systemRandom(32);
  try {
    if (isSignatureOf(holder, data, await sign(data))) return;
  } catch (error) {
    if (!hasCode(error, 'wrong-key')) throw error;
  }
  throw new VidimusError(
    'wrong-key',
    `The private key does not belong to the certificate ${holder.chr}.`,
    'Give the key for which that certificate was requested.',
  );
}
