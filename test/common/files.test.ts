import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readBounded, writeAtomic } from '../../main/common/files';

const folder = mkdtempSync(join(tmpdir(), 'vidimus-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('replaces a file whole, for its owner alone', async () => {
  const path = join(folder, 'new', 'file');
  await writeAtomic(path, 'first');
  await writeAtomic(path, 'second');
  expect(readFileSync(path, 'utf8')).toBe('second');
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

it('leaves no draft behind when the write fails', async () => {
  mkdirSync(join(folder, 'taken', 'folder'), { recursive: true });
  await expect(writeAtomic(join(folder, 'taken', 'folder'), 'x')).rejects.toThrow(/is a folder/);
  expect(readdirSync(join(folder, 'taken'))).toEqual(['folder']);
});

it('names why a file cannot be read', async () => {
  await writeAtomic(join(folder, 'large'), new Uint8Array(2 ** 20 + 1));
  await expect(readBounded(join(folder, 'large'), 2 ** 20)).rejects.toThrow(/limit of 1 MB/);
  await expect(readBounded(join(folder, 'absent'), 1)).rejects.toThrow(/does not exist/);
  await expect(readBounded(folder, 2 ** 20)).rejects.toThrow(/is a folder/);
});
