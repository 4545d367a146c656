import { createHash } from 'node:crypto';
import { VidimusError } from '../common/errors';

/** The hash functions that Doc 9303-12 and BSI TR-03110 permit or once did. `length` is in bytes. */
export const HASHES = {
  sha1: { label: 'SHA-1', oid: '1.3.14.3.2.26', length: 20 },
  sha224: { label: 'SHA-224', oid: '2.16.840.1.101.3.4.2.4', length: 28 },
  sha256: { label: 'SHA-256', oid: '2.16.840.1.101.3.4.2.1', length: 32 },
  sha384: { label: 'SHA-384', oid: '2.16.840.1.101.3.4.2.2', length: 48 },
  sha512: { label: 'SHA-512', oid: '2.16.840.1.101.3.4.2.3', length: 64 },
} as const;

export type HashName = keyof typeof HASHES;

export function hash(name: HashName, ...parts: Uint8Array[]): Uint8Array {
  const digest = createHash(name);
  for (const part of parts) digest.update(part);
  return new Uint8Array(digest.digest());
}

/** SHA-256 in lower-case hex, by which certificates, keys and lists are known. */
export function fingerprint(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Throws `unsupported-algorithm`. */
export function hashByOid(oid: string): HashName {
  const name = (Object.keys(HASHES) as HashName[]).find((known) => HASHES[known].oid === oid);
  if (!name) throw unsupportedAlgorithm(`The hash algorithm ${oid}`);
  return name;
}

/** Well-formed, but not something that travel documents may use. */
export function unsupportedAlgorithm(what: string): VidimusError {
  return new VidimusError(
    'unsupported-algorithm',
    `${what} is not supported.`,
    'Ask the issuer whether it conforms to ICAO Doc 9303 or BSI TR-03110.',
  );
}
