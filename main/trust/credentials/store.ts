import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { fromBase64, toBase64 } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { fileError, readBounded, writeAtomic } from '../../common/files';
import { dataFolder } from '../../common/home';
import { decodeText } from '../../common/text';
import { keyFingerprint } from '../../crypto/public-key';
import { parseCvCertificate, parseCvRequest, type CvRequest } from '../../pki/cv-certificate';
import { holderKey } from './credential';

const FORMAT = 1;
const ID_LENGTH = 16;
export const MAX_FILE_BYTES = 2 ** 20;

const bytes = z.codec(z.base64(), z.custom<Uint8Array>(), { decode: fromBase64, encode: toBase64 });

const sealedKey = z.object({
  kind: z.literal('sealed'),
  /** The binary logarithm of scrypt's N. */
  cost: z.int().check(z.minimum(14), z.maximum(20)),
  salt: bytes,
  iv: bytes,
  /** PKCS#8 under AES-256-GCM, followed by the tag. */
  ciphertext: bytes,
});

const tokenKey = z.object({
  kind: z.literal('token'),
  /** The path of the PKCS#11 library. */
  module: z.string(),
  token: z.string(),
  /** CKA_LABEL and CKA_ID of the private key. */
  label: z.string(),
  keyId: bytes,
});

const schema = z.object({
  format: z.literal(FORMAT),
  key: z.discriminatedUnion('kind', [sealedKey, tokenKey]),
  request: z.optional(bytes),
  certificate: z.optional(bytes),
  issuers: z.array(bytes),
  sectorKey: z.optional(bytes),
});

export type SealedKey = z.output<typeof sealedKey>;
export type TokenKey = z.output<typeof tokenKey>;
export type CredentialFile = Omit<z.output<typeof schema>, 'format'>;

/** One key with what belongs to it. Each has a file of its own, so writers need no lock. */
export interface StoredCredential extends CredentialFile {
  id: string;
  path: string;
  /** The certificate or, until that comes, the request. */
  holder: CvRequest;
}

export interface UnreadableCredential {
  id: string;
  path: string;
  error: VidimusError;
}

/** The options of everything that uses the store. */
export interface InFolder {
  /** The data folder. */
  folder?: string | undefined;
}

export function idOf(holder: CvRequest): string {
  return keyFingerprint(holderKey(holder)).slice(0, ID_LENGTH);
}

function storeFolder({ folder = dataFolder() }: InFolder): string {
  return join(folder, 'credentials');
}

/** One faulty file does not hide the others. Throws `unreadable-file` for the folder itself. */
export async function readStore(
  place: InFolder,
): Promise<(StoredCredential | UnreadableCredential)[]> {
  const folder = storeFolder(place);
  const names = await readdir(folder).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw fileError('read', folder, error);
  });
  const ids = names.flatMap((name) => /^([0-9a-f]+)\.json$/.exec(name)?.[1] ?? []).sort();
  return Promise.all(ids.map((id) => readOne(id, join(folder, `${id}.json`))));
}

async function readOne(id: string, path: string): Promise<StoredCredential | UnreadableCredential> {
  try {
    const json: unknown = JSON.parse(decodeText(await readBounded(path, MAX_FILE_BYTES)));
    if (z.object({ format: z.number() }).parse(json).format > FORMAT) throw newerFormat(path);
    const { format, ...file } = schema.parse(json);
    file.issuers.forEach((issuer) => parseCvCertificate(issuer));
    const holder = holderOf(file);
    if (idOf(holder) !== id) throw new Error('The name of the file is not that of its key.');
    return { ...file, id, path, holder };
  } catch (cause) {
    const known = cause instanceof VidimusError && /^(newer-format|unreadable)/.test(cause.code);
    const remedy = 'Restore it from a backup, or remove it and import the credential again.';
    const damaged = new VidimusError('damaged-credential', `${path} is damaged.`, remedy, {
      cause,
    });
    return { id, path, error: known ? cause : damaged };
  }
}

function holderOf({ certificate, request = new Uint8Array() }: CredentialFile): CvRequest {
  return certificate ? parseCvCertificate(certificate) : parseCvRequest(request);
}

function newerFormat(path: string): VidimusError {
  return new VidimusError(
    'newer-format',
    `${path} was written by a newer version of Vidimus.`,
    'Update Vidimus. The file was left as it is.',
  );
}

/** Replaces the credential with the same key, and gives its id. Throws `unwritable-file`. */
export async function writeCredential(file: CredentialFile, place: InFolder): Promise<string> {
  const id = idOf(holderOf(file));
  const json = JSON.stringify(z.encode(schema, { format: FORMAT, ...file }), null, 2);
  await writeAtomic(join(storeFolder(place), `${id}.json`), `${json}\n`);
  return id;
}

/** By holder reference or the start of the id, in any case. Throws `unknown-credential`. */
async function find(name: string, place: InFolder) {
  const wanted = name.trim().toLowerCase();
  const found = (await readStore(place)).filter(
    (it) =>
      (wanted.length >= 4 && it.id.startsWith(wanted)) ||
      ('holder' in it && it.holder.chr.toLowerCase() === wanted),
  );
  if (found[0] && found.length === 1) return found[0];
  throw new VidimusError(
    'unknown-credential',
    `${found.length === 0 ? 'No' : 'More than one'} terminal credential is called ${name}.`,
    'Give its id, as `vidimus terminal list` shows it.',
  );
}

/** Throws `unknown-credential`, `damaged-credential` or `newer-format`. */
export async function findCredential(name: string, place: InFolder): Promise<StoredCredential> {
  const found = await find(name, place);
  if ('error' in found) throw found.error;
  return found;
}

/** A key on a token stays there. Throws `unknown-credential` or `newer-format`. */
export async function deleteCredential(
  name: string,
  place: InFolder,
): Promise<{ id: string; path: string }> {
  const found = await find(name, place);
  if ('error' in found && found.error.code === 'newer-format') throw found.error;
  await rm(found.path).catch((error: unknown) => {
    throw fileError('write', found.path, error);
  });
  return found;
}
