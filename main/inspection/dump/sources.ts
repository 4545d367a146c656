import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../common/files';
import type { ZipEntry } from '../../common/zip';

// Reading is synchronous: thousands of small files would spend longer in the thread pool's queue.

/** A file on the disk or in a zip. */
export interface SourceFile {
  path: string;
  /** All of it, or only its beginning if it is longer than `maxBytes`. Throws `unreadable-file`. */
  read(maxBytes: number): { bytes: Uint8Array; whole: boolean };
}

export interface SourceFolder {
  path: string;
  /** In order of name, without hidden entries. Throws `unreadable-file`. */
  list(): { files: SourceFile[]; folders: SourceFolder[] };
}

const BEGINNING_BYTES = 4096;

const isHidden = (name: string) => name.startsWith('.') || name === '__MACOSX';
const byName = (a: { name: string }, b: { name: string }) => (a.name < b.name ? -1 : 1);

/** Throws `unreadable-file`. */
export function onDisk(path: string): SourceFile | SourceFolder {
  const status = reading(path, () => statSync(path));
  if (status.isDirectory()) return diskFolder(path, [realpathSync(path)]);
  if (status.isFile()) return diskFile(path);
  throw fileError('read', path, new Error('it is not a regular file'));
}

function diskFile(path: string): SourceFile {
  const read = (maxBytes: number) => {
    const descriptor = openSync(path, 'r');
    try {
      const { size } = fstatSync(descriptor);
      const bytes = Buffer.allocUnsafe(size > maxBytes ? BEGINNING_BYTES : size);
      const length = readSync(descriptor, bytes);
      return {
        bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, length),
        whole: size <= maxBytes,
      };
    } finally {
      closeSync(descriptor);
    }
  };
  return { path, read: (maxBytes) => reading(path, () => read(maxBytes)) };
}

/** `within` holds the real paths of this folder and those above it, so that no link leads in a circle. */
function diskFolder(path: string, within: string[]): SourceFolder {
  const list = () => {
    const listing: ReturnType<SourceFolder['list']> = { files: [], folders: [] };
    for (const entry of readdirSync(path, { withFileTypes: true }).sort(byName)) {
      if (isHidden(entry.name)) continue;
      const child = join(path, entry.name);
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? statSync(child, { throwIfNoEntry: false }) : entry;
      if (kind?.isFile()) listing.files.push(diskFile(child));
      if (!kind?.isDirectory()) continue;
      const real = isLink ? realpathSync(child) : join(within.at(-1) ?? '', entry.name);
      if (!within.includes(real)) listing.folders.push(diskFolder(child, [...within, real]));
    }
    return listing;
  };
  return { path, list: () => reading(path, list) };
}

export function inMemory(path: string, bytes: Uint8Array): SourceFile {
  return {
    path,
    read: (maxBytes) => {
      const whole = bytes.length <= maxBytes;
      return { bytes: whole ? bytes : bytes.subarray(0, BEGINNING_BYTES), whole };
    },
  };
}

/** Entries nested deeper than this are taken as files of the deepest folder. */
const MAX_DEPTH = 32;

/** The folder that the names of `entries` describe. */
export function memoryFolder(path: string, entries: readonly ZipEntry[], depth = 0): SourceFolder {
  const pathOf = (name: string) => `${path}/${name}`;
  const list = () => {
    const files: SourceFile[] = [];
    const groups = new Map<string, ZipEntry[]>();
    for (const { name, bytes } of [...entries].sort(byName)) {
      const [first = '', ...rest] = name.split('/').filter((part) => !/^\.{0,2}$/.test(part));
      if (isHidden(first)) continue;
      if (rest.length === 0 || depth === MAX_DEPTH) files.push(inMemory(pathOf(name), bytes));
      else groups.set(first, [...(groups.get(first) ?? []), { name: rest.join('/'), bytes }]);
    }
    const folders = [...groups].map(([name, inner]) =>
      memoryFolder(pathOf(name), inner, depth + 1),
    );
    return { files, folders };
  };
  return { path, list };
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw fileError('read', path, error);
  }
}
