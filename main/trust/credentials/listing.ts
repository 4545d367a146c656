import type { CredentialListing, CredentialStatus } from '../../../shared/credentials';
import { describeKey } from '../../crypto/public-key';
import { chatRights } from '../../pki/chat';
import { cvDate, parseCvCertificate, type CvCertificate } from '../../pki/cv-certificate';
import { cvStanding, effectiveRights } from '../../pki/cv-chain';
import { holderKey } from './credential';
import { isUnlocked } from './keyring';
import { readStore, type InFolder, type StoredCredential } from './store';

export interface ListOptions extends InFolder {
  /** The CV certificates of the trust store. */
  pool?: readonly CvCertificate[];
  now?: Date;
}

const DAY_MS = 86_400_000;
/** Terminal certificates last from a day to months, so the warning comes in their last third. */
const MOST_WARNING_DAYS = 14;

/** By holder reference. Throws `unreadable-file`. */
export async function listCredentials(options: ListOptions = {}): Promise<CredentialListing[]> {
  const listings = (await readStore(options)).map((it): CredentialListing => {
    if (!('error' in it)) return listingOf(it, options);
    const fault = `${it.error.message} ${it.error.remedy}`;
    return { id: it.id, holder: it.id, status: 'unreadable', fault };
  });
  return listings.sort((a, b) => a.holder.localeCompare(b.holder));
}

export function listingOf(
  stored: StoredCredential,
  { pool = [], now = new Date() }: ListOptions,
): CredentialListing {
  const { id, holder } = stored;
  const key = {
    description: describeKey(holderKey(holder)),
    algorithm: holder.publicKey.suite.name,
    token: stored.key.kind === 'token' ? stored.key.token : null,
    unlocked: isUnlocked(stored),
  };
  if (!stored.certificate) return { id, holder: holder.chr, status: 'requested', key };

  const terminal = parseCvCertificate(stored.certificate);
  const known = [...stored.issuers.map(parseCvCertificate), ...pool].sort((a, b) =>
    b.expires.localeCompare(a.expires),
  );
  const standing = cvStanding(terminal, known);
  const issuers =
    standing.status === 'verified'
      ? standing.issuers
      : known.filter(({ chr }) => chr === terminal.car).slice(0, 1);
  const chain = [...issuers].reverse();
  const dvExpires = issuers[0]?.expires ?? terminal.expires;
  const certificate = {
    type: terminal.chat.type,
    effective: terminal.effective,
    expires: dvExpires < terminal.expires ? dvExpires : terminal.expires,
    rights: chatRights(effectiveRights([...chain, terminal])),
    chain: [...chain, terminal].map(({ chr }) => chr),
    ...(standing.status === 'issuer-missing' && { missingIssuer: standing.reference }),
    ...(standing.status === 'bad-signature' && { badSignature: standing.certificate.chr }),
    sectorKey: stored.sectorKey !== undefined,
  };
  return { id, holder: holder.chr, status: statusOf(certificate, now), key, certificate };
}

function statusOf({ effective, expires }: Record<'effective' | 'expires', string>, now: Date) {
  const daysFrom = (date: string) => (Date.parse(expires) - Date.parse(date)) / DAY_MS;
  const left = daysFrom(cvDate(now));
  let status: CredentialStatus = 'valid';
  if (left <= Math.min(MOST_WARNING_DAYS, daysFrom(effective) / 3)) status = 'expiring';
  if (left < 0) status = 'expired';
  return cvDate(now) < effective ? 'not-yet-valid' : status;
}

/** Those that expire soon or have expired, and that no later one has taken over from. */
export function needingRenewal(listings: readonly CredentialListing[]): CredentialListing[] {
  // A holder reference ends in a sequence number of five characters.
  const terminalOf = ({ holder, certificate }: CredentialListing) =>
    `${holder.slice(0, -5)} ${certificate?.type ?? ''} ${certificate?.chain[0]?.slice(0, 2) ?? ''}`;
  const expiry = ({ certificate }: CredentialListing) => certificate?.expires ?? '';
  return listings.filter(
    (it) =>
      (it.status === 'expiring' || it.status === 'expired') &&
      !listings.some((other) => terminalOf(other) === terminalOf(it) && expiry(other) > expiry(it)),
  );
}

/** A sentence for each credential that needs renewal. Never throws. */
export async function expiryWarnings(options: ListOptions = {}): Promise<string[]> {
  return needingRenewal(await listCredentials(options).catch(() => [])).map(
    ({ holder, status, certificate }) =>
      `The terminal certificate ${holder} ${status === 'expired' ? 'expired' : 'expires'} on ${certificate?.expires ?? ''}. Request its successor.`,
  );
}
