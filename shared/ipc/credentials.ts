import * as z from 'zod/mini';
import type { CredentialListing } from '../credentials';
import { request } from './contract';
import { pickedFile } from './files';

const text = z.string().check(z.maxLength(1024));
const files = z.array(pickedFile).check(z.minLength(1), z.maxLength(100));
const byId = { id: z.string().check(z.regex(/^[0-9a-f]{1,64}$/)) };

/** What some files hold, and so what the user must add to import them. */
export interface CredentialPreview {
  holder: string;
  issuers: string[];
  /** `stored`: a request or an earlier import left the key here. */
  key: 'plain' | 'encrypted' | 'stored' | 'missing';
}

export interface RequestChoices {
  algorithms: string[];
  curves: string[];
  rsaSizes: string[];
}

/** Passphrases go in. Nothing of a private key comes out. */
export const credentialsContract = {
  list: request(z.undefined()).gives<CredentialListing[]>(),
  needingRenewal: request(z.undefined()).gives<CredentialListing[]>(),
  preview: request(z.object({ files })).gives<CredentialPreview>(),
  import: request(
    z.object({
      files,
      filePassphrase: text,
      passphrase: text,
      token: z.optional(z.object({ module: pickedFile, token: text, label: text, pin: text })),
    }),
  ).gives<CredentialListing>(),
  requestChoices: request(z.undefined()).gives<RequestChoices>(),
  /** An empty field takes its default. */
  request: request(
    z.object({
      holder: text,
      authority: text,
      algorithm: text,
      key: text,
      renew: z.optional(byId.id),
      passphrase: text,
    }),
  ).gives<CredentialListing>(),
  /** Gives the path, or null if the user cancels. */
  saveRequest: request(z.object(byId)).gives<string | null>(),
  unlock: request(z.object({ ...byId, secret: text })).gives<true>(),
  lock: request(z.object(byId)).gives<true>(),
  remove: request(z.object(byId)).gives<true>(),
};
export type CredentialsContract = typeof credentialsContract;
