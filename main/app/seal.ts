import { createHmac } from 'node:crypto';
import { basename } from 'node:path';
import type { PickedFile } from '../../shared/ipc/files';
import { VidimusError } from '../common/errors';

const sealOf = (path: string, key: Uint8Array) =>
  createHmac('sha256', key).update(path).digest('hex');

/** Marks a path as the user's choice. The page never has the key, so it can read nothing else. */
export function sealPath(path: string, key: Uint8Array): PickedFile {
  return { name: basename(path), path, seal: sealOf(path, key) };
}

export function unsealPath(file: PickedFile, key: Uint8Array): string {
  if (file.seal === sealOf(file.path, key)) return file.path;
  throw new VidimusError(
    'bad-request',
    `${file.name} was not chosen in this window.`,
    'Choose or drop the file again.',
  );
}
