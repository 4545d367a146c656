import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { LIMITS } from '../../../shared/limits';
import { VidimusError } from '../../common/errors';
import { fileError, readBounded } from '../../common/files';
import { isZip, readZip } from '../../common/zip';
import type { Item, TrustFile } from './recognise';

/** A path, or the content of a file that was dropped on the window. */
export type TrustInput = string | TrustFile;

/** A file to look into, or the reason why one inside a folder could not be read. */
export type Gathered = TrustFile | Item;

/** What file managers and archivers leave beside the real files. */
const LITTER = /(^|\/)(\.DS_Store|\._[^/]*|\.git|Thumbs\.db|desktop\.ini|__MACOSX)(\/|$)/i;

/** Opens folders and zips. Throws for an input itself, but never for one file among many in it. */
export async function* gather(input: TrustInput): AsyncGenerator<Gathered> {
  if (typeof input === 'string') yield* fromPath(input, basename(input), new Set());
  else yield* unpacked(input);
}

async function* fromPath(path: string, name: string, seen: Set<string>): AsyncGenerator<Gathered> {
  const children = await childrenOf(path, seen);
  if (!children) {
    yield* unpacked({ name, bytes: await readBounded(path, LIMITS.trustFileBytes) });
    return;
  }
  for (const child of children) {
    const source = `${name}/${child}`;
    try {
      yield* fromPath(join(path, child), source, seen);
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      yield { type: 'skipped', source, code: error.code, reason: error.message };
    }
  }
}

/** Undefined for a file. A folder that symbolic links lead to twice is read once. */
async function childrenOf(path: string, seen: Set<string>): Promise<string[] | undefined> {
  try {
    if (!(await stat(path)).isDirectory()) return undefined;
    const real = await realpath(path);
    if (seen.has(real)) return [];
    seen.add(real);
    return (await readdir(path)).filter((child) => !LITTER.test(child)).sort();
  } catch (error) {
    throw fileError('read', path, error);
  }
}

async function* unpacked(file: TrustFile): AsyncGenerator<Gathered> {
  if (!isZip(file.bytes)) {
    yield file;
    return;
  }
  for (const { name, bytes } of await readZip(file.name, file.bytes)) {
    if (LITTER.test(name)) continue;
    const source = name.startsWith(file.name) ? name : `${file.name}/${name}`;
    const reason = 'It is a zip inside a zip. Unpack it and import it by itself.';
    yield isZip(bytes)
      ? { type: 'skipped', source, code: 'nested-zip', reason }
      : { name: source, bytes };
  }
}
