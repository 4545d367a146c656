import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../common/files';
import type { Entry, EntrySource } from '../entry';
import { damagedStore } from './errors';
import {
  HEADER_BYTES,
  isIntact,
  lookUp,
  parseHeader,
  readRecord,
  type ReadAt,
  type Section,
} from './format';

export function storePath(folder: string): string {
  return join(folder, 'trust', 'store.bin');
}

const isAbsent = (error: unknown) => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** Changes whenever the store is written. Empty if there is none yet. */
export function revisionOf(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [ino, size, mtimeNs, ctimeNs].join();
  } catch (error) {
    if (isAbsent(error)) return '';
    throw fileError('read', path, error);
  }
}

type OpenSection = Section & { read: ReadAt };

/** A writer replaces the file whole, so one descriptor always sees one consistent state. */
function withStore<T>(
  path: string,
  use: (core: OpenSection, signers: OpenSection) => T,
): T | undefined {
  let file: number | undefined;
  try {
    const descriptor = (file = openSync(path, 'r'));
    const readAt: ReadAt = (offset, length) => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
    };
    const opened = (section: Section): OpenSection => ({
      ...section,
      read(offset, length) {
        if (offset + length > section.length) throw damagedStore(path);
        return readAt(section.offset + offset, length);
      },
    });
    const { core, signers } = parseHeader(path, readAt(0, HEADER_BYTES), fstatSync(file).size);
    return use(opened(core), opened(signers));
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error instanceof SyntaxError ? damagedStore(path) : fileError('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function inMemory(path: string, section: OpenSection): OpenSection {
  const bytes = section.read(0, section.length);
  if (!isIntact(section, bytes)) throw damagedStore(path);
  return { ...section, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** Every entry, or all but the signers. Throws `newer-format`, `trust-store-damaged`, `unreadable-file`. */
export function readEntries(path: string, { signers: withSigners = true } = {}): Entry[] {
  const entries: Entry[] = [];
  withStore(path, (core, signers) => {
    for (const section of withSigners ? [core, signers] : [core]) {
      const { read, indexLength, length } = inMemory(path, section);
      for (let offset = indexLength; offset < length;) {
        const { entry, next } = readRecord(read, offset);
        entries.push(entry);
        offset = next;
      }
    }
  });
  return entries;
}

/** The store as it is now, decoded only as far as it is searched. Throws as `readEntries`. */
export function openStore(path: string): EntrySource {
  const core = withStore(path, (section) => inMemory(path, section));
  const decoded = new Map<number, Entry>();
  const found = new Map<string, Entry[]>();

  const search = ({ read, indexLength }: OpenSection, term: string, known: Map<number, Entry>) =>
    lookUp(read(0, indexLength), term)
      .map((offset) => {
        const entry = known.get(offset) ?? readRecord(read, offset).entry;
        known.set(offset, entry);
        return entry;
      })
      .filter(({ terms }) => terms.includes(term));

  return {
    find(term) {
      // No trust rests on a stored signer, so it does no harm that this may be a later state.
      const entries =
        found.get(term) ??
        (term.startsWith('signer ')
          ? withStore(path, (_, signers) => search(signers, term, new Map()))
          : core && search(core, term, decoded));
      if (entries?.length) found.set(term, entries);
      return entries ?? [];
    },
  };
}
