import type { SkippedEntry } from '../../shared/trust';
import { dataFolder } from '../common/home';
import { openStore, revisionOf, storePath } from './store/read';
import { TrustView } from './trust-view';

export interface LoadTrustOptions {
  /** Files, folders or zips that are trusted for this run only. */
  files?: readonly string[] | undefined;
  /** The data folder, if not the user's. */
  folder?: string | undefined;
  /** Told of each entry of `files` that does not count, and why. */
  onSkipped?: ((skipped: SkippedEntry) => void) | undefined;
}

let latest: { path: string; revision: string; view: TrustView } | undefined;

/** The same view until the store changes, so that verified signers stay remembered. */
export function storeView(folder = dataFolder()): TrustView {
  const path = storePath(folder);
  const revision = revisionOf(path);
  if (latest?.path !== path || latest.revision !== revision) {
    latest = { path, revision, view: new TrustView([openStore(path)]) };
  }
  return latest.view;
}

/**
 * The store as it is now, with `files` beside it. Throws `newer-format` or `trust-store-damaged`
 * for the store, and `unreadable-file`, `over-limit` or `unusable-trust-file` for one of `files`.
 */
export async function loadTrust({
  files = [],
  folder,
  onSkipped,
}: LoadTrustOptions = {}): Promise<TrustView> {
  const stored = storeView(folder);
  if (files.length === 0) return stored;
  const [{ readItems }, { withTrustFiles }] = await Promise.all([
    import('./import/read-items'),
    import('./with-files'),
  ]);
  return withTrustFiles(stored, await readItems(files, { strict: true }), onSkipped);
}
