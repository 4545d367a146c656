import { countryName } from '../../shared/countries';
import {
  groupFingerprint,
  MASTER_LIST_SOURCES,
  noCounts,
  TRUST_KINDS,
  type ImportProgress,
  type ImportReport,
  type NewRoot,
  type TrustChange,
  type TrustDetail,
  type TrustExport,
  type TrustKind,
  type TrustListing,
  type TrustOrigin,
  type TrustStatus,
} from '../../shared/trust';
import { print, printNote, printTable, printTree, type Colour, type Span } from './output';

const NOUNS: Record<TrustKind, string> = {
  csca: 'CSCA certificate',
  signer: 'signer certificate',
  crl: 'CRL',
  cvc: 'CV certificate',
  defects: 'defect or deviation list',
};

const STATUS_COLOURS: Record<TrustStatus, Colour> = {
  valid: 'green',
  expiring: 'yellow',
  stale: 'yellow',
  'not-yet-valid': 'yellow',
  expired: 'dim',
  superseded: 'dim',
  distrusted: 'red',
  suspended: 'red',
};

const QUESTIONS: Record<NewRoot['why'], string> = {
  root: 'a self-signed CSCA certificate',
  'link-without-issuer': 'a CA certificate for which no trusted CSCA vouches',
  'list-authority': "the CSCA behind the list's signer",
  'list-signer': "the list's signer, for which no CSCA vouches",
  'store-export': "another station's store, which is not signed",
};

const GROUNDS: Record<TrustOrigin['via'], string> = {
  confirmed: 'fingerprint confirmed',
  list: 'signed list',
  signature: 'signed by a trusted key',
  file: 'needs no trust',
};

const ID_LENGTH = 12;
const MOST_SKIPPED_SHOWN = 50;
const QUIET_MS = 1000;

const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

function describeCounts(counts: Record<TrustKind, number>): string {
  const kinds = TRUST_KINDS.filter((kind) => counts[kind] > 0);
  return kinds.map((kind) => counted(counts[kind], NOUNS[kind])).join(', ') || 'nothing';
}

let lastProgress = 0;

/** A line a second, so a quick import says nothing and a log does not fill up. */
export function showProgress({ phase, done, total }: ImportProgress): void {
  lastProgress ||= Date.now();
  if (Date.now() - lastProgress < QUIET_MS) return;
  lastProgress = Date.now();
  if (phase === 'reading') printNote(`Reading: ${counted(done, 'object')}`);
  else
    printNote(
      phase === 'checking'
        ? `Checking: ${done} of ${total}`
        : `Saving ${counted(total, 'entry', 'entries')}`,
    );
}

export function printNewRoot({ source, why, subject, brings, fingerprint }: NewRoot): void {
  printNote({ text: `New root of trust in ${source}: `, colour: 'bold' }, QUESTIONS[why]);
  if (why !== 'store-export') printNote(`  ${subject}`);
  if (brings > 1) printNote(`  It vouches for ${brings} entries.`);
  printNote(`  SHA-256 ${groupFingerprint(fingerprint)}`);
}

export function printImport({ added, known, countries, skipped }: ImportReport): void {
  print(`Added: ${describeCounts(added)}`);
  print(`Already known: ${describeCounts(known)}`);
  if (countries > 1) print(`The CSCA certificates are from ${countries} countries.`);
  print(`Skipped: ${skipped.length || 'nothing'}`);
  for (const { source, subject, reason } of skipped.slice(0, MOST_SKIPPED_SHOWN)) {
    print(`  ${source}${subject ? ` (${subject})` : ''}: `, { text: reason, colour: 'yellow' });
  }
  if (skipped.length > MOST_SKIPPED_SHOWN) {
    print(`  and ${skipped.length - MOST_SKIPPED_SHOWN} more; --json lists them all.`);
  }
}

function row({ id, country, form, validFrom, validUntil, status, subject }: TrustListing): Span[] {
  const dates = [validFrom, validUntil ?? ''].map((time) => time.slice(0, 10));
  const state = { text: status, colour: STATUS_COLOURS[status] };
  return [id.slice(0, ID_LENGTH), country, form, ...dates, state, subject];
}

export function printListings(listings: TrustListing[]): void {
  const head = ['ID', 'STATE', 'KIND', 'FROM', 'UNTIL', 'STATUS', 'SUBJECT'];
  printTable([head.map((text) => ({ text, colour: 'bold' })), ...listings.map(row)]);
  const counts = noCounts();
  for (const { kind } of listings) counts[kind]++;
  const countries = new Set(listings.map(({ country }) => country)).size;
  print();
  print(`${describeCounts(counts)} from ${counted(countries, 'country', 'countries')}.`);
}

export function printEmptyStore(): void {
  print('The trust store is empty, so every issuer is unknown. Vidimus ships no certificates.');
  print('Master lists of CSCA certificates are published by:');
  printTable(
    [
      ['ICAO Public Key Directory', MASTER_LIST_SOURCES.icao],
      ['BSI, Germany', MASTER_LIST_SOURCES.bsi],
    ],
    '  ',
  );
  print(
    'Download one, run "vidimus trust import FILE", and compare the fingerprint that it shows.',
  );
}

export function printDetail({ listing, lineage, fields }: TrustDetail): void {
  print(
    { text: listing.label, colour: 'bold' },
    `, ${countryName(listing.country)}: ${listing.status}`,
  );
  printTree(fields, '  ');
  print({ text: 'Origins', colour: 'bold' });
  printTable(
    listing.origins.map(({ at, source, via }) => [at.slice(0, 10), source, GROUNDS[via]]),
    '  ',
  );
  if (lineage.length === 0) return;
  print({ text: 'Chain, backwards', colour: 'bold' });
  printTable(lineage.map(row), '  ');
}

export function printChange({ action, subject, sameKey, dependants }: TrustChange): void {
  const verb = { remove: 'Removed', distrust: 'Distrusted', restore: 'Trusted again' }[action];
  print(`${verb}: ${subject}`);
  const others = counted(sameKey, 'other certificate');
  if (sameKey > 0 && action === 'remove') {
    print(`Its key is still in ${others}. To refuse the key, use "vidimus trust distrust".`);
  } else if (sameKey > 0) {
    print(`This covers ${others} with the same key.`);
  }
  const outcome = action === 'restore' ? 'Counting again' : 'Suspended';
  if (dependants > 0)
    print(`${outcome}: ${counted(dependants, 'entry', 'entries')} resting on this key alone.`);
}

export function printExport(done: TrustExport): void {
  print(`Wrote ${counted(done.entries, 'entry', 'entries')} to ${done.path}.`);
  print(`The importing station will ask to confirm SHA-256 ${groupFingerprint(done.fingerprint)}`);
}
