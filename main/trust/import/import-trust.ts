import {
  noCounts,
  type ImportProgress,
  type ImportReport,
  type NewRoot,
} from '../../../shared/trust';
import { dataFolder } from '../../common/home';
import { EntrySet, type Entry } from '../entry';
import { storeView } from '../load-trust';
import { storePath } from '../store/read';
import { updateStore } from '../store/update';
import { admit } from './admit';
import type { TrustInput } from './gather';
import { readItems } from './read-items';

export interface ImportOptions {
  /** Given the new roots, if there are any, it returns the fingerprints that the user confirmed. */
  confirm: (roots: NewRoot[]) => Promise<readonly string[]> | readonly string[];
  folder?: string | undefined;
  onProgress?: ((progress: ImportProgress) => void) | undefined;
}

const PROGRESS_INTERVAL_MS = 100;

/**
 * Adds what is sound and reports the rest; one write stores all of it or none. Throws only the
 * errors of the store itself: see `updateStore`.
 */
export async function importTrust(
  inputs: readonly TrustInput[],
  options: ImportOptions,
): Promise<ImportReport> {
  const { folder = dataFolder() } = options;
  let last = { phase: '', time: 0 };
  const progress = (phase: ImportProgress['phase'], done: number, total: number) => {
    if (phase === last.phase && Date.now() - last.time < PROGRESS_INTERVAL_MS) return;
    last = { phase, time: Date.now() };
    options.onProgress?.({ phase, done, total });
  };

  const items = await readItems(inputs, {
    strict: false,
    onProgress: (done) => progress('reading', done, 0),
  });
  const check = (confirm: (root: NewRoot) => boolean) =>
    admit(items, storeView(folder), {
      confirm,
      onProgress: (done, total) => progress('checking', done, total),
    });

  // A trial with every root accepted finds the fewest questions: none about what they lead to.
  let admission = check(() => true);
  const roots = [...admission.asked.values()].map(({ confirmed, ...root }) => root);
  const accepted = roots.length > 0 ? await options.confirm(roots) : [];
  const unconfirmed = roots.filter(({ fingerprint }) => !accepted.includes(fingerprint));
  if (unconfirmed.length > 0)
    admission = check(({ fingerprint }) => accepted.includes(fingerprint));

  const { entries } = admission.admitted;
  progress('saving', entries.length, entries.length);
  const counts =
    entries.length === 0
      ? { added: noCounts(), known: noCounts() }
      : await updateStore(storePath(folder), (stored) => merge(stored, entries));
  const countries = new Set(
    entries.flatMap(({ kind, country }) => (kind === 'csca' ? [country] : [])),
  );
  // Links that waited on a declined root have become questions of their own.
  const declined = [...admission.asked.values()].flatMap(({ confirmed, ...root }) =>
    confirmed ? [] : [root],
  );
  return {
    ...counts,
    countries: countries.size,
    skipped: admission.skipped,
    unconfirmed: declined,
  };
}

function merge(stored: Entry[], incoming: Entry[]) {
  const all = new EntrySet(stored);
  const result = { added: noCounts(), known: noCounts() };
  for (const entry of incoming) result[all.add(entry) ? 'added' : 'known'][entry.kind]++;
  return { entries: all.entries, result };
}
