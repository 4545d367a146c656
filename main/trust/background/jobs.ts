import type { TrustChange, TrustDetail, TrustFilter, TrustListing } from '../../../shared/trust';
import { dataFolder } from '../../common/home';
import { describeEntry } from '../describe';
import { importTrust, type ImportOptions } from '../import/import-trust';
import { filterListings, listEntries, summarise } from '../listing';
import { changeTrust, exportTrust, findEntry, previewChange } from '../manage';
import { readEntries, revisionOf, storePath } from '../store/read';

/** Nobody scrolls through more, and each row has to cross two process boundaries. */
const MOST_ROWS = 3000;
const RELIST_MS = 60_000;

type Change = Pick<TrustChange, 'action' | 'id'>;

let listed: { revision: string; at: number; listings: TrustListing[] } | undefined;

function listings(): TrustListing[] {
  const path = storePath(dataFolder());
  const revision = revisionOf(path);
  if (listed?.revision !== revision || Date.now() - listed.at > RELIST_MS) {
    listed = { revision, at: Date.now(), listings: listEntries(readEntries(path), new Date()) };
  }
  return listed.listings;
}

/** All that the window asks of the store. */
export const JOBS = {
  browse(filter: TrustFilter) {
    const all = listings();
    const found = filterListings(all, filter);
    // Signers far outnumber the rest, so it is they that are cut off.
    const rows = [...found].sort(
      (a, b) => Number(a.kind === 'signer') - Number(b.kind === 'signer'),
    );
    return { countries: summarise(all), rows: rows.slice(0, MOST_ROWS), matches: found.length };
  },
  show(id: string): TrustDetail {
    const signers = listings().some((it) => it.id === id && it.kind === 'signer');
    const entries = readEntries(storePath(dataFolder()), { signers });
    return describeEntry(findEntry(entries, id), entries, new Date());
  },
  import: (paths: string[], options: ImportOptions) => importTrust(paths, options),
  preview: ({ action, id }: Change) => previewChange(action, id),
  change: ({ action, id }: Change) => changeTrust(action, id),
  export: () => exportTrust(),
};

export type Jobs = typeof JOBS;
