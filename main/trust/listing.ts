import { countryName } from '../../shared/countries';
import {
  EXPIRING_DAYS,
  noCounts,
  type CountrySummary,
  type TrustFilter,
  type TrustKind,
  type TrustListing,
  type TrustStatus,
} from '../../shared/trust';
import type { Entry } from './entry';

const DAY_MS = 24 * 3600 * 1000;

function statusOf(entry: Entry, at: Date, latestCrls: Map<string, string>): TrustStatus {
  const { standing, kind, subject, validFrom, validUntil } = entry;
  if (standing) return standing;
  if (Date.parse(validFrom) > at.getTime()) return 'not-yet-valid';
  const left = validUntil === null ? Infinity : Date.parse(validUntil) - at.getTime();
  if (kind === 'crl') {
    if (validFrom !== latestCrls.get(subject)) return 'superseded';
    return left < 0 ? 'stale' : 'valid';
  }
  if (left < 0) return 'expired';
  return left < EXPIRING_DAYS * DAY_MS ? 'expiring' : 'valid';
}

const KIND_ORDER: TrustKind[] = ['csca', 'crl', 'defects', 'cvc', 'signer'];
const compare = (a: string, b: string) => (a < b ? -1 : Number(a > b));

/** By state and kind, the newest first. */
export function listEntries(entries: readonly Entry[], at: Date): TrustListing[] {
  const latestCrls = new Map<string, string>();
  for (const { kind, standing, subject, validFrom } of entries) {
    const counts = kind === 'crl' && !standing && Date.parse(validFrom) <= at.getTime();
    if (counts && validFrom > (latestCrls.get(subject) ?? '')) latestCrls.set(subject, validFrom);
  }
  return entries
    .map((entry) => {
      const { id, kind, country, subject, bytes, terms, key, standing, ...facts } = entry;
      return { id, kind, country, subject, status: statusOf(entry, at, latestCrls), ...facts };
    })
    .sort(
      (a, b) =>
        compare(a.country, b.country) ||
        KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
        compare(b.validFrom, a.validFrom) ||
        compare(a.id, b.id),
    );
}

export function summarise(listings: readonly TrustListing[]): CountrySummary[] {
  const summaries = new Map<string, CountrySummary>();
  for (const { country, kind, status } of listings) {
    const summary: CountrySummary = summaries.get(country) ?? {
      country,
      counts: noCounts(),
      revocation: 'none',
      expiring: 0,
      distrusted: 0,
    };
    summaries.set(country, summary);
    summary.counts[kind]++;
    if (kind === 'crl' && status === 'valid') summary.revocation = 'current';
    if (status === 'stale' && summary.revocation === 'none') summary.revocation = 'stale';
    if (kind !== 'signer' && status === 'expiring') summary.expiring++;
    if (kind === 'csca' && (status === 'distrusted' || status === 'suspended'))
      summary.distrusted++;
  }
  return [...summaries.values()];
}

const ATTENTION: TrustStatus[] = ['expiring', 'stale', 'distrusted', 'suspended'];

const fold = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function filterListings(
  listings: readonly TrustListing[],
  filter: TrustFilter,
): TrustListing[] {
  const words = fold(filter.search ?? '')
    .split(/\s+/)
    .filter(Boolean);
  const namesOf = new Map<string, string[]>();
  const matches = ({ id, subject, country, origins }: TrustListing) => {
    const names = namesOf.get(country) ?? [countryName(country, 'en'), countryName(country, 'de')];
    namesOf.set(country, names);
    const text = fold([subject, ...names, ...origins.map(({ source }) => source)].join('\n'));
    const inId = (word: string) => word.length >= 4 && id.includes(word.replaceAll(':', ''));
    return words.every((word) => text.includes(word) || inId(word));
  };
  return listings.filter(
    (it) =>
      (filter.country === undefined || it.country === filter.country) &&
      (!filter.kind || it.kind === filter.kind) &&
      (!filter.attention || (it.kind !== 'signer' && ATTENTION.includes(it.status))) &&
      (words.length === 0 || matches(it)),
  );
}
