import type { TreeNode } from './tree';

/** `csca` is roots and links; `defects` is defect lists and deviation lists. */
export const TRUST_KINDS = ['csca', 'signer', 'crl', 'cvc', 'defects'] as const;
export type TrustKind = (typeof TRUST_KINDS)[number];

/** One way in which an entry came into the store. */
export interface TrustOrigin {
  /** The file's name, and the place inside it. */
  source: string;
  /** The ISO time of the import. */
  at: string;
  /** The user confirmed it, a master list holds it, a trusted CSCA signed it, or it needs no trust. */
  via: 'confirmed' | 'list' | 'signature' | 'file';
  /** The fingerprint of the key that vouches for it. */
  voucher?: string;
}

export type TrustStatus =
  | 'valid'
  | 'expiring'
  | 'expired'
  | 'not-yet-valid'
  /** A CRL past its next update. */
  | 'stale'
  /** A CRL of which its issuer has a later one in the store. */
  | 'superseded'
  | 'distrusted'
  /** It rests only on a key that is distrusted, or for a CRL on one that was removed. */
  | 'suspended';

/** A row of `trust list` and of the window. Times are ISO. */
export interface TrustListing {
  /** SHA-256 of its bytes, in lower-case hex. */
  id: string;
  kind: TrustKind;
  /** Two letters, in upper case. */
  country: string;
  /** For a CRL its issuer, for a list its signer, for a CV certificate its holder reference. */
  subject: string;
  /** The telling part of `subject`. */
  label: string;
  form:
    | 'root'
    | 'link'
    | 'signer'
    | 'crl'
    | 'cvca'
    | 'cvca-link'
    | 'dv'
    | 'terminal'
    | 'defect-list'
    | 'deviation-list';
  validFrom: string;
  validUntil: string | null;
  status: TrustStatus;
  /** Of a CRL or a list. */
  entries?: number;
  origins: TrustOrigin[];
}

export interface CountrySummary {
  country: string;
  counts: Record<TrustKind, number>;
  /** Whether a CRL of this state is in force. */
  revocation: 'current' | 'stale' | 'none';
  /** CSCA and CV certificates that expire soon. */
  expiring: number;
  /** Distrusted and suspended CSCA certificates. */
  distrusted: number;
}

/** How close to its end a certificate counts as expiring. */
export const EXPIRING_DAYS = 90;

/** Something that no trusted key vouches for. The user must compare its fingerprint. */
export interface NewRoot {
  /** SHA-256 of the certificate or file, in lower-case hex. */
  fingerprint: string;
  why: 'root' | 'link-without-issuer' | 'list-authority' | 'list-signer' | 'store-export';
  source: string;
  subject: string;
  country: string;
  /** How many certificates or entries would come in on its word. */
  brings: number;
}

export interface SkippedEntry {
  source: string;
  subject?: string;
  /** Stable and in kebab case, such as `bad-signature`. */
  code: string;
  /** One sentence, in English. */
  reason: string;
}

export interface ImportReport {
  added: Record<TrustKind, number>;
  known: Record<TrustKind, number>;
  /** The states of the CSCA certificates that were added or known. */
  countries: number;
  skipped: SkippedEntry[];
  /** Left out, with all that rests on them, for want of a confirmation. */
  unconfirmed: NewRoot[];
}

export interface ImportProgress {
  phase: 'reading' | 'checking' | 'saving';
  done: number;
  total: number;
}

export function totalOf(counts: Record<TrustKind, number>): number {
  return TRUST_KINDS.reduce((sum, kind) => sum + counts[kind], 0);
}

export function noCounts(): Record<TrustKind, number> {
  return { csca: 0, signer: 0, crl: 0, cvc: 0, defects: 0 };
}

export interface TrustChange {
  action: 'remove' | 'distrust' | 'restore';
  id: string;
  subject: string;
  /** Other certificates with the same key. Distrust covers them; after a removal they still count. */
  sameKey: number;
  /** Entries that stop counting, or count again, because they rest on this key alone. */
  dependants: number;
}

/** In groups of four, as people read it aloud. */
export function groupFingerprint(fingerprint: string): string {
  return fingerprint.toUpperCase().replace(/(.{4})(?=.)/g, '$1 ');
}

export interface TrustDetail {
  listing: TrustListing;
  /** Its issuer, that one's issuer, and so on back through the link certificates. */
  lineage: TrustListing[];
  fields: TreeNode[];
}

/** Where master lists are published. The product never goes there by itself. */
export const MASTER_LIST_SOURCES = {
  icao: 'https://pkddownloadsg.icao.int',
  bsi: 'https://www.bsi.bund.de/csca',
} as const;

export interface TrustFilter {
  /** Its two letters. */
  country?: string | undefined;
  kind?: TrustKind | undefined;
  /** Words that must all occur in the subject, the state's name, an origin or the fingerprint. */
  search?: string | undefined;
  /** Only what expires soon, stale CRLs, and what is distrusted or suspended. */
  attention?: boolean | undefined;
}

export interface TrustExport {
  path: string;
  entries: number;
  /** SHA-256 of the file, which the importing station asks its user to confirm. */
  fingerprint: string;
}
