import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ROOT, run } from '../../scripts/lib/project.js';

const SOURCES = join(ROOT, 'test/rig/c');

/** Compiles files of `test/rig/c`, unless that is done, and gives the path of the result. */
export function compile(files: string[], flags: string[]) {
  const hash = createHash('sha256').update([...files, ...flags].join(' '));
  for (const name of readdirSync(SOURCES)) hash.update(readFileSync(join(SOURCES, name)));
  const result = join(CACHE, 'rig', `${files[0]}-${hash.digest('hex').slice(0, 12)}.bin`);
  if (!existsSync(result)) {
    mkdirSync(join(CACHE, 'rig'), { recursive: true });
    const draft = `${result}.${randomUUID()}`;
    const common = ['-O2', '-Wall', '-I/usr/include/PCSC', '-o', draft];
    run('gcc', [...common, ...files, ...flags], { cwd: SOURCES, stdio: 'pipe' });
    renameSync(draft, result);
  }
  return result;
}
