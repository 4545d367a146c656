import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { overLimit, VidimusError } from './errors';

const CAUSES: Record<string, [cause: string, remedy: string]> = {
  ENOENT: ['it does not exist', 'Check the path.'],
  ENOTDIR: ['a part of the path is not a folder', 'Check the path.'],
  EEXIST: ['a part of the path is not a folder', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: ['permission is denied', 'Check its permissions, or choose another place.'],
  EPERM: ['permission is denied', 'Check its permissions, or choose another place.'],
  EROFS: ['the disk is read-only', 'Choose another place.'],
  ENOSPC: ['the disk is full', 'Free some space and try again. Nothing was changed.'],
};

/** An error of the file system, in words. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): VidimusError {
  if (error instanceof VidimusError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  const [cause, remedy] = CAUSES[code] ?? [message, 'Check the path and the disk.'];
  const name = action === 'read' ? 'unreadable-file' : 'unwritable-file';
  return new VidimusError(name, `Cannot ${action} ${path}: ${cause}.`, remedy, { cause: error });
}

/** Throws `unreadable-file`, or `over-limit` before reading a file larger than `maxBytes`. */
export async function readBounded(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    const status = await stat(path);
    if (status.size > maxBytes) throw overLimit(path, `${Math.round(maxBytes / 2 ** 20)} MB`);
    // A device or a pipe has no size to check, and may never end.
    if (!status.isFile() && !status.isDirectory()) throw new Error('it is not a regular file');
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/**
 * Leaves the old content or the new, whatever happens. Only the user can read the file, and its
 * folder is made if need be. Throws `unwritable-file`.
 */
export async function writeAtomic(path: string, content: Uint8Array | string): Promise<void> {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
