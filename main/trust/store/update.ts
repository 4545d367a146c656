import { mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { VidimusError } from '../../common/errors';
import { fileError, writeAtomic } from '../../common/files';
import type { Entry } from '../entry';
import { settle } from '../standing';
import { encodeStore } from './format';
import { readEntries, revisionOf } from './read';

/** A lock that its holder has not touched for this long was left by a killed process. */
const STALE_MS = 5000;
const PATIENCE_MS = 120_000;
const RETRY_MS = 50;

async function acquire(path: string, onLost: () => void): Promise<() => Promise<void>> {
  const options = { realpath: false, stale: STALE_MS, update: 1000, onCompromised: onLost };
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    try {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      return await lock(path, options);
    } catch (error) {
      const busy = (error as NodeJS.ErrnoException).code === 'ELOCKED';
      if (!busy) throw fileError('write', path, error);
      await sleep(RETRY_MS);
    }
  }
  throw new VidimusError(
    'trust-store-busy',
    `Another program has been writing the trust store ${path} for two minutes.`,
    'Wait for its import to end and try again. Nothing was changed.',
  );
}

/** Frees what killed writers left, and keeps one that merely stalled from finishing late. */
async function removeDrafts(path: string): Promise<void> {
  const folder = dirname(path);
  const drafts = (await readdir(folder)).map((name) => join(folder, name));
  for (const draft of drafts.filter((it) => it.startsWith(`${path}.`) && it.endsWith('.tmp'))) {
    await rm(draft, { force: true });
  }
}

/**
 * Applies `change` to the latest entries under a lock, and writes all of the outcome or none of it.
 * `change` runs again if another writer got in between. Throws `unwritable-file`,
 * `trust-store-busy`, and what `readEntries` throws.
 */
export async function updateStore<T>(
  path: string,
  change: (entries: Entry[]) => { entries: Entry[]; result: T },
): Promise<T> {
  for (;;) {
    const held = { lost: false };
    const release = await acquire(path, () => (held.lost = true));
    try {
      await removeDrafts(path);
      const revision = revisionOf(path);
      const { entries, result } = change(readEntries(path));
      const content = encodeStore(settle(entries));
      // On a starved machine the work above can outlast the lock. Its timer needs a turn to tell.
      await sleep(0);
      if (held.lost || revisionOf(path) !== revision) continue;
      await writeAtomic(path, content);
      return result;
    } catch (error) {
      throw fileError('write', path, error);
    } finally {
      await release().catch(() => undefined);
    }
  }
}
