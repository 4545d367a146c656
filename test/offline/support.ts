import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { verifyPaths } from '../../main/inspection/batch/verify';
import { dumpFileName } from '../../main/lds/files';
import { specimenTrust } from '../../main/simulator/issuing/authority';
import { trusting } from '../judge/support';
import { scratchFolder } from '../support/scratch';

/** A new folder with these files, by relative path. */
export function folderWith(files: Record<string, Uint8Array | string>): string {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Chip files under the names that `name` gives them, such as `EF_DG1.bin`. */
export const named = (files, name = dumpFileName, encode = (it) => it) =>
  Object.fromEntries(Object.entries(files).map(([it, bytes]) => [name(it), encode(bytes)]));

export const under = (folder: string, files) => named(files, (it) => `${folder}/${it}`);

export const SPECIMEN_TRUST = trusting(specimenTrust().csca, specimenTrust().crl);

export async function verified(paths: string[], options = {}) {
  const items = [];
  for await (const item of verifyPaths(paths, {
    trust: SPECIMEN_TRUST,
    at: new Date(),
    ...options,
  })) {
    items.push(item);
  }
  return items;
}
