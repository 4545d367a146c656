import type { TrustChange, TrustExport } from '../../shared/trust';
import { VidimusError } from '../common/errors';
import { dataFolder } from '../common/home';
import { fingerprint } from '../crypto/hash';
import type { Entry } from './entry';
import { settle, without } from './standing';
import { encodeExport } from './store/export';
import { readEntries, storePath } from './store/read';
import { updateStore } from './store/update';

const SHORTEST_ID = 6;

/** A fingerprint as people copy it: in either case, with or without colons and spaces. */
export function plainFingerprint(text: string): string {
  return text.replace(/[\s:]/g, '').toLowerCase();
}

/** By its id or the start of it. Throws `unknown-entry` or `ambiguous-entry`. */
export function findEntry(entries: readonly Entry[], id: string): Entry {
  const start = plainFingerprint(id);
  const found = start.length < SHORTEST_ID ? [] : entries.filter((it) => it.id.startsWith(start));
  const [first] = found;
  if (!first) {
    throw new VidimusError(
      'unknown-entry',
      `The trust store has no entry with the id ${id}.`,
      `Give at least the first ${SHORTEST_ID} characters of an id that "vidimus trust list" shows.`,
    );
  }
  if (found.some((it) => it.id !== first.id)) {
    throw new VidimusError(
      'ambiguous-entry',
      `${found.length} entries have an id that starts with ${id}.`,
      'Give more characters of the id.',
    );
  }
  return first;
}

export type TrustAction = TrustChange['action'];

function apply(action: TrustAction, entries: Entry[], entry: Entry): Entry[] {
  if (action === 'remove') {
    if (entry.standing !== 'distrusted') return without(entries, entry);
    throw new VidimusError(
      'entry-distrusted',
      `${entry.label} is distrusted, and without this record the next list would bring its key back.`,
      'Leave it, or trust it again before you remove it.',
    );
  }
  if (entry.kind !== 'csca') {
    throw new VidimusError(
      'not-an-anchor',
      `${entry.label} is not a CSCA certificate, so there is no trust in it to change.`,
      'Remove it instead.',
    );
  }
  for (const sibling of entries.filter(({ key }) => key === entry.key)) {
    if (action === 'distrust') sibling.standing = 'distrusted';
    else delete sibling.standing;
  }
  return entries;
}

function change(action: TrustAction, id: string, stored: Entry[]) {
  const entry = findEntry(stored, id);
  const counted = new Set(stored.filter(({ standing }) => !standing));
  const entries = settle(apply(action, stored, entry));
  const others = entries.filter((it) => it !== entry);
  const result: TrustChange = {
    action,
    id: entry.id,
    subject: entry.subject,
    sameKey: others.filter(({ key }) => key !== undefined && key === entry.key).length,
    dependants: others.filter(
      (it) => (!it.key || it.key !== entry.key) && counted.has(it) === !!it.standing,
    ).length,
  };
  return { entries, result };
}

/** What `changeTrust` would do, without doing it. */
export function previewChange(action: TrustAction, id: string, folder = dataFolder()): TrustChange {
  return change(action, id, readEntries(storePath(folder))).result;
}

/** Throws as `findEntry` and `updateStore`, or `not-an-anchor` or `entry-distrusted`. */
export function changeTrust(
  action: TrustAction,
  id: string,
  folder = dataFolder(),
): Promise<TrustChange> {
  return updateStore(storePath(folder), (stored) => change(action, id, stored));
}

/** The whole store as the content of one file. */
export function exportTrust(
  folder = dataFolder(),
): Omit<TrustExport, 'path'> & { content: Uint8Array } {
  const entries = readEntries(storePath(folder));
  const content = Buffer.from(encodeExport(entries));
  return { content, entries: entries.length, fingerprint: fingerprint(content) };
}
