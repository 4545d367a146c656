import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import type { Entry, ZipFile } from 'yauzl';
import { LIMITS } from '../../shared/limits';
import { overLimit, VidimusError } from './errors';

export interface ZipEntry {
  /** Its path in the archive, with `/` between the parts. It is a label: never write to it. */
  name: string;
  bytes: Uint8Array;
}

/** What may still be unpacked. An archive shares it with those inside it. */
export interface ZipBudget {
  bytes: number;
  entries: number;
}

export const zipBudget = (): ZipBudget => ({ bytes: LIMITS.zipBytes, entries: LIMITS.zipEntries });

export function isZip([p, k, a, b]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && ((a === 3 && b === 4) || (a === 5 && b === 6));
}

/** Throws `over-limit` before it unpacks anything, or `bad-zip`. */
export async function readZip(
  name: string,
  bytes: Uint8Array,
  budget = zipBudget(),
): Promise<ZipEntry[]> {
  const { fromBuffer } = await import('yauzl');
  try {
    const zip = await new Promise<ZipFile>((resolve, reject) => {
      const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      const options = { lazyEntries: true, decodeStrings: false };
      fromBuffer(data, options, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    const files: ZipEntry[] = [];
    const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
    for (const entry of await listFiles(name, zip, budget)) {
      if (entry.isEncrypted()) throw new Error('it is protected by a password');
      // The stream fails as soon as it yields more than the size that was declared.
      files.push({ name: nameOf(entry), bytes: await buffer(await open(entry)) });
    }
    return files;
  } catch (error) {
    if (error instanceof VidimusError) throw error;
    throw new VidimusError(
      'bad-zip',
      `Cannot unpack ${name}: ${(error as Error).message.replace(/\.$/, '')}.`,
      'Unpack it with another tool and give the folder, or get an undamaged copy.',
      { cause: error },
    );
  }
}

function nameOf(entry: Entry): string {
  return entry.fileNameRaw.toString().replaceAll('\\', '/');
}

function listFiles(name: string, zip: ZipFile, budget: ZipBudget): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    if ((budget.entries -= zip.entryCount) < 0) {
      throw overLimit(name, `${LIMITS.zipEntries.toLocaleString('en')} entries`);
    }
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      // Entries can share their packed bytes, which cost time even if they unpack to nothing.
      budget.bytes -= Math.max(entry.uncompressedSize, entry.compressedSize);
      if (!nameOf(entry).endsWith('/')) entries.push(entry);
      if (budget.bytes >= 0) zip.readEntry();
      else reject(overLimit(`The content of ${name}`, `${LIMITS.zipBytes / 2 ** 20} MB`));
    });
    zip.readEntry();
  });
}
