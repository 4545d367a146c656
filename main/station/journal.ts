import { mkdir, open, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { JOURNAL_FORMAT, type JournalEntry, journalEntrySchema } from '../../shared/journal';
import { fileError } from '../common/files';
import { dataFolder } from '../common/home';
import { decodeText } from '../common/text';
import { refuseNewerFormat } from './stored-format';

const DAY_MS = 86_400_000;
const DAY_FILE = /^\d{4}-\d\d-\d\d\.jsonl$/;
const LINE_FEED = 0x0a;

const fileOf = (time: string) => `${time.slice(0, 10)}.jsonl`;

/**
 * A file for each day (UTC) with a line of JSON for each inspection. Lines are only ever added and
 * files only ever removed, so a crash can spoil nothing but the line that was being written.
 */
export class Journal {
  constructor(private readonly folder = join(dataFolder(), 'journal')) {}

  /** The entry is on the disk when this resolves. Throws `unwritable-file`. */
  async append(entry: JournalEntry): Promise<void> {
    const path = join(this.folder, fileOf(entry.time));
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      const file = await open(path, 'a+', 0o600);
      try {
        const { size } = await file.stat();
        const { buffer } = await file.read(Buffer.of(LINE_FEED), 0, 1, Math.max(0, size - 1));
        // What a crash cut short must not swallow this line too.
        const separator = buffer[0] === LINE_FEED ? '' : '\n';
        await file.appendFile(`${separator}${JSON.stringify(entry)}\n`);
        await file.datasync();
      } finally {
        await file.close();
      }
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** Day by day and newest first, from the ISO time `since`. Throws `newer-format`. */
  async *days(since = ''): AsyncGenerator<{ entries: JournalEntry[]; damaged: number }> {
    for (const name of (await this.#files()).reverse()) {
      if (since && name < fileOf(since)) return;
      const path = join(this.folder, name);
      const bytes = await readFile(path).catch((error: unknown) => {
        throw fileError('read', path, error);
      });
      const lines = decodeText(bytes)
        .split('\n')
        .filter((line) => line.trim() !== '');
      const entries = lines.flatMap((line) => parseLine(line, path) ?? []);
      yield {
        entries: entries.filter(({ time }) => time >= since).reverse(),
        damaged: lines.length - entries.length,
      };
    }
  }

  /** Removes the days that lie wholly outside the retention period. */
  async prune(retentionDays: number, now = new Date()): Promise<void> {
    const oldest = fileOf(new Date(now.getTime() - retentionDays * DAY_MS).toISOString());
    for (const name of await this.#files()) {
      if (name >= oldest) return;
      const path = join(this.folder, name);
      await rm(path, { force: true }).catch((error: unknown) => {
        throw fileError('write', path, error);
      });
    }
  }

  async #files(): Promise<string[]> {
    try {
      return (await readdir(this.folder)).filter((name) => DAY_FILE.test(name)).sort();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw fileError('read', this.folder, error);
    }
  }
}

function parseLine(line: string, path: string): JournalEntry | undefined {
  let content: unknown;
  try {
    content = JSON.parse(line);
  } catch {
    return undefined;
  }
  refuseNewerFormat(content, JOURNAL_FORMAT, path);
  return journalEntrySchema.safeParse(content).data;
}
