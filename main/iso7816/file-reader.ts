import { LIMITS } from '../../shared/limits';
import type { Tolerance } from '../../shared/report';
import { concat } from '../common/bytes';
import { formatStatusWord, hasCode, overLimit, type VidimusError } from '../common/errors';
import { type Command, MAX_SHORT_LE, type Response, SW_OK } from './apdu';
import type { CardChannel } from './card-channel';
import {
  declaredSize,
  EVEN_INS_LIMIT,
  type FileAddress,
  hasData,
  meansEndOfFile,
  readBinary,
  readBinaryOdd,
  select,
  unwrapOdd,
  withoutSlack,
} from './file-commands';
import { correctLe, deniesFile, lacksSession, SW } from './status';

/** The file's bytes, or the status word with which the chip refused it. */
export type FileResult = { bytes: Uint8Array } | { refusal: number };

export interface FileReaderOptions {
  /** Makes the channel usable again after the chip left secure messaging. Without it, that throws. */
  restore?: (cause: Error) => Promise<void>;
  onProgress?: (read: number, total: number) => void;
}

type Addressing = 'short-id' | 'select';

/** An attempt at the first bytes of a file. `asked` is its Le, or zero if SELECT was refused. */
type Opened = { by: Addressing; asked: number; bytes: Uint8Array; atEnd: boolean };
type Refused = { by: Addressing; asked: number; refusal: number };

/** Sizes to fall back on, since chips have private limits. */
const READ_SIZES = [192, 160, 128, 96, 64, 32, 16];
const SHORTEST_FILE = 4;
const LONGEST_HEADER = 6;
/** More than the largest file needs in short length. */
const MAX_READS = 25_000;
const WITHOUT_ODD_INS = {
  'one-read': 'The chip lacks INS B1, and gave the end of a large file from offset 32767.',
  'wide-offset': 'The chip lacks INS B1, and takes offsets of 16 bits with INS B0.',
};

/**
 * Reads elementary files in as few commands as the chip allows. It starts with a short file
 * identifier and the largest Le, and learns from each refusal what this chip needs instead.
 */
export class FileReader {
  private addressing: Addressing = 'short-id';
  private readonly refusedWays = new Map<Addressing, string>();
  /** The last Le that was refused for a file shorter than it. */
  private pastEnd: Refused | undefined;
  private sizeCap = EVEN_INS_LIMIT;
  /** Set while the last refusal has ended the session. */
  private ended: VidimusError | undefined;
  private endings = 0;
  /** The size at which a session that was lost in mid-file has been put down to something else. */
  private excusedSize = 0;
  /** How the chip gives out bytes from offset 32768 on, once that has been in question. */
  private farReach: keyof typeof WITHOUT_ODD_INS | 'odd-ins' | undefined;

  constructor(
    private readonly channel: CardChannel,
    private readonly options: FileReaderOptions = {},
  ) {}

  /**
   * A file that is shorter than its header says comes back as far as it goes. Throws what the
   * channel throws, and `over-limit`.
   */
  async read(file: FileAddress): Promise<FileResult> {
    for (let doubted = false; ;) {
      const before = this.endings;
      const start = await this.open(file);
      const result = 'bytes' in start ? await this.readOn(file, start) : start;
      await this.restoreIfEnded();
      if (result === 'again') continue;
      if ('bytes' in result) return { bytes: withoutSlack(file, result.bytes) };
      // Nothing vouches for an unprotected refusal, so it counts only if it comes a second time.
      if (doubted || this.endings === before) return { refusal: result.refusal };
      doubted = true;
    }
  }

  /** Whether the chip gives out the first bytes of the file. */
  async exists(file: FileAddress): Promise<boolean> {
    return 'bytes' in (await this.open(file));
  }

  /** One try at the first bytes, in the way that has worked so far. It learns nothing. */
  async glance(file: FileAddress, le = this.size): Promise<Response> {
    const selecting = this.addressing === 'select';
    const selected = selecting ? await this.channel.send(select(file)) : undefined;
    if (selected && selected.sw !== SW_OK) return selected;
    return this.channel.send(readBinary(0, le, selecting ? undefined : file.shortFileId));
  }

  /** What this chip has needed so far. */
  get tolerances(): Tolerance[] {
    const found = [...this.refusedWays].map(([way, detail]) => ({ id: `no-${way}`, detail }));
    if (this.sizeCap < EVEN_INS_LIMIT) {
      const detail = `The chip was read in parts of at most ${this.sizeCap} bytes.`;
      found.push({ id: 'read-size-cap', detail });
    }
    if (this.pastEnd && this.headerFirst) {
      const status = formatStatusWord(this.pastEnd.refusal);
      const detail = `An Le past the end of a file was refused with ${status}.`;
      found.push({ id: 'read-past-end', detail });
    }
    if (this.farReach && this.farReach !== 'odd-ins') {
      found.push({ id: 'no-odd-ins', detail: WITHOUT_ODD_INS[this.farReach] });
    }
    return found;
  }

  /** Unless a limit that came to light later explains that refusal. */
  private get headerFirst(): boolean {
    return this.pastEnd !== undefined && this.pastEnd.asked <= this.sizeCap;
  }

  private get size(): number {
    return Math.min(this.channel.maxPayload, this.sizeCap);
  }

  /** Makes the file current and reads its first bytes. */
  private async open(file: FileAddress): Promise<Opened | Refused> {
    // With offsets of 16 bits, a short identifier would read some part of the current file.
    if (file.shortFileId === undefined || this.farReach === 'wide-offset') {
      return this.openBy('select', file);
    }
    const first = await this.openBy(this.addressing, file);
    if ('bytes' in first) return first;
    const second = await this.openBy(first.by === 'select' ? 'short-id' : 'select', file);
    if (!('bytes' in second)) return first;

    this.addressing = second.by;
    const way = first.by === 'select' ? 'SELECT' : 'its short identifier';
    const status = formatStatusWord(first.refusal);
    this.refusedWays.set(first.by, `${file.name} was refused by ${way}, with ${status}.`);
    return second;
  }

  /** If a large Le is refused and the header is not, the file's size tells what was wrong. */
  private async openBy(by: Addressing, file: FileAddress): Promise<Opened | Refused> {
    const usual = file.size ?? (this.headerFirst ? SHORTEST_FILE : Infinity);
    const large = await this.start(by, file, Math.min(usual, this.size));
    if ('bytes' in large || large.asked <= SHORTEST_FILE || deniesFile(large.refusal)) return large;
    const small = await this.start(by, file, SHORTEST_FILE);
    if (!('bytes' in small)) return large;

    const size = declaredSize(file, small.bytes);
    if (size !== undefined && size < large.asked) this.pastEnd = large;
    else if (file.tag !== undefined) this.stepDown(large.asked, large.refusal);
    return small;
  }

  /** The session may have been gone before this try, which then says nothing about the file. */
  private async start(by: Addressing, file: FileAddress, le: number): Promise<Opened | Refused> {
    const first = await this.startOnce(by, file, le);
    return this.foundNoSession ? this.startOnce(by, file, le) : first;
  }

  private get foundNoSession(): boolean {
    return lacksSession(this.ended?.statusWord ?? 0);
  }

  private async startOnce(
    by: Addressing,
    file: FileAddress,
    le: number,
  ): Promise<Opened | Refused> {
    if (by === 'select') {
      const { sw } = await this.send(select(file));
      if (sw !== SW_OK) return { by, asked: 0, refusal: sw };
    }
    const shortFileId = by === 'short-id' ? file.shortFileId : undefined;
    const response = await this.send(readBinary(0, le, shortFileId));
    // The channel may just have found out that it must ask for less.
    const asked = Math.min(le, this.size);
    if (!hasData(response)) return { by, asked, refusal: response.sw };
    return { by, asked, bytes: response.data, atEnd: response.sw === SW.END_OF_FILE };
  }

  /** Reads the rest. `again` asks for a fresh start, because the session ended. */
  private async readOn(file: FileAddress, start: Opened): Promise<FileResult | 'again'> {
    let head = start.bytes;
    while (declaredSize(file, head) === undefined && head[0] === file.tag) {
      if (head.length >= LONGEST_HEADER) break;
      const more = await this.readAt(head.length, 1);
      if (!hasData(more)) return { refusal: more.sw };
      head = concat(head, more.data);
    }
    const total = declaredSize(file, head);
    if (total !== undefined) return this.readUpTo(file, head, total);
    const ended = start.atEnd || start.bytes.length < start.asked;
    return { bytes: ended ? head : await this.readToEnd(file, head) };
  }

  private async readUpTo(file: FileAddress, head: Uint8Array, total: number) {
    checkSize(file, total);
    const parts = [head];
    const capBefore = this.sizeCap;
    for (let offset = head.length; offset < total;) {
      this.options.onProgress?.(offset, total);
      const beforeLimit = offset < EVEN_INS_LIMIT ? EVEN_INS_LIMIT - offset : Infinity;
      const wanted = Math.min(total - offset, beforeLimit, this.size);
      const isTail = offset >= EVEN_INS_LIMIT && offset + wanted === total;
      const response = await (isTail
        ? this.readTail(file, offset, wanted)
        : this.readAt(offset, wanted));
      const asked = Math.min(wanted, this.size);
      const { data, sw } = response;

      if (hasData(response)) {
        // After 6Cxx the channel asks again for less, which would cost a command every time.
        const capped = sw === SW_OK && data.length < asked;
        const telling = offset < EVEN_INS_LIMIT && data.length >= Math.min(...READ_SIZES);
        if (capped && telling) this.sizeCap = data.length;
        if (capped && total - offset > data.length * MAX_READS) {
          throw overLimit(`Reading ${file.name}`, `${MAX_READS} commands`);
        }
        parts.push(data);
        offset += data.length;
      } else if (this.foundNoSession && this.excusedSize !== this.size) {
        this.excusedSize = this.size;
        return 'again';
      } else if (sw === SW.NO_CURRENT_FILE && !this.refusedWays.has('short-id')) {
        this.refusedWays.set('short-id', `A short identifier did not make ${file.name} current.`);
        this.addressing = 'select';
        return 'again';
      } else if (offset === EVEN_INS_LIMIT && !(await this.reachesFar(file))) {
        const rest = await this.readAcrossLimit(file, total);
        if (rest) return { bytes: concat(...parts, rest) };
        if (!(await this.learnWideOffsets(file, head, total))) return { refusal: sw };
      } else if (deniesFile(sw) || !this.stepDown(asked + (offset < EVEN_INS_LIMIT ? 0 : 2), sw)) {
        this.sizeCap = capBefore;
        // Past the limit, the status of a file's end may as well be about the way of reading.
        const isEnd = meansEndOfFile(sw) && !this.ended && offset < EVEN_INS_LIMIT;
        return isEnd ? { bytes: concat(...parts) } : { refusal: sw };
      } else if (this.ended) {
        return 'again';
      }
    }
    return { bytes: concat(...parts) };
  }

  /** Some chips do not count the header of data object 53 in Le, which then seems to reach too far. */
  private async readTail(file: FileAddress, offset: number, wanted: number): Promise<Response> {
    const usual = await this.readAt(offset, wanted);
    if (hasData(usual) || this.farReach === 'wide-offset' || this.foundNoSession) return usual;
    return unwrapOdd(await this.sendIn(file, readBinaryOdd(offset, wanted, wanted)));
  }

  /** Whether a refusal at the limit was over anything but the way of reading there. */
  private async reachesFar(file: FileAddress): Promise<boolean> {
    if (this.farReach === 'odd-ins' || this.farReach === 'wide-offset') return true;
    const works = hasData(await this.sendIn(file, readBinaryOdd(EVEN_INS_LIMIT, 1, this.size)));
    if (works) this.farReach = 'odd-ins';
    return works;
  }

  /** The rest of a file, if one read from the last offset of INS B0 holds it all. */
  private async readAcrossLimit(file: FileAddress, total: number) {
    const offset = EVEN_INS_LIMIT - 1;
    if (total - offset > this.size) return undefined;
    const response = await this.sendIn(file, readBinary(offset, total - offset));
    if (!hasData(response) || response.data.length < total - offset) return undefined;
    this.farReach = 'one-read';
    return response.data.subarray(1);
  }

  /**
   * Only a chip without short identifiers has the top bit of P1 to spare. One that ignores the bit
   * gives the start of the file again, which must not be taken for its end.
   */
  private async learnWideOffsets(file: FileAddress, head: Uint8Array, total: number) {
    if (this.addressing !== 'select' || total > 2 * EVEN_INS_LIMIT) return false;
    const le = Math.min(total - EVEN_INS_LIMIT, SHORTEST_FILE);
    const response = await this.sendIn(file, readBinary(EVEN_INS_LIMIT, le));
    if (!hasData(response) || response.data.every((byte, i) => byte === head[i])) return false;
    this.farReach = 'wide-offset';
    return true;
  }

  /** Sends a command to the current file, which a restored session has to open again. */
  private async sendIn(file: FileAddress, command: Command): Promise<Response> {
    if (this.ended) await this.open(file);
    return this.send(command);
  }

  /** For a file that does not state its size. An Le that is refused may only reach too far. */
  private async readToEnd(file: FileAddress, head: Uint8Array): Promise<Uint8Array> {
    const parts = [head];
    let offset = head.length;
    for (let le = this.size; le > 0;) {
      if (this.ended) await this.open(file);
      const response = await this.readAt(offset, le);
      if (hasData(response)) {
        parts.push(response.data);
        checkSize(file, (offset += response.data.length));
        if (response.sw === SW.END_OF_FILE) break;
      } else le >>= 1;
    }
    return concat(...parts);
  }

  private async readAt(offset: number, wanted: number): Promise<Response> {
    if (this.farReach === 'wide-offset') return this.send(readBinary(offset, wanted));
    return offset < EVEN_INS_LIMIT
      ? this.send(readBinary(offset, Math.min(wanted, EVEN_INS_LIMIT - offset)))
      : unwrapOdd(await this.send(readBinaryOdd(offset, wanted, this.size)));
  }

  /** False if there is no smaller size left to try. */
  private stepDown(refused: number, sw: number): boolean {
    const sizes = [correctLe(sw) ?? Infinity, this.channel.shortPayload, ...READ_SIZES];
    const size = sizes.find((candidate) => candidate < Math.min(refused, this.size));
    if (size !== undefined) this.sizeCap = size;
    return size !== undefined;
  }

  /** An unprotected error comes back as a refusal, and the session is restored before the next. */
  private async send({ le, ...command }: Command): Promise<Response> {
    await this.restoreIfEnded();
    // An Le of up to 256 goes out in short length, so it must be one that a short answer holds.
    const fitting = le && le <= MAX_SHORT_LE ? Math.min(le, this.channel.shortPayload) : le;
    try {
      return await this.channel.send({ ...command, le: fitting });
    } catch (error) {
      if (!hasCode(error, 'session-ended') || !this.options.restore) throw error;
      this.ended = error;
      this.endings++;
      return { data: new Uint8Array(), sw: error.statusWord ?? 0 };
    }
  }

  private async restoreIfEnded(): Promise<void> {
    const cause = this.ended;
    this.ended = undefined;
    if (cause) await this.options.restore?.(cause);
  }
}

function checkSize({ name }: FileAddress, size: number): void {
  if (size > LIMITS.chipFileBytes) throw overLimit(name, '4 MB');
}
