import { LIMITS } from '../../shared/limits';
import { concat, fromBigInt } from '../common/bytes';
import { formatStatusWord, hasCode, overLimit } from '../common/errors';
import { type Command, INS, MAX_SHORT_LE, type Response, SW_OK } from './apdu';
import type { CardChannel, Tolerate } from './card-channel';
import { correctLe, deniesFile, SW } from './status';
import { encodeTlv, readHeader, readTlv, unwrap } from './tlv';

export interface FileAddress {
  name: string;
  fileId: number;
  shortFileId?: number | undefined;
  /** The tag of the one data object that the file holds. Without one it is read to its end. */
  tag?: number;
  /** The size of a file that has no tag, where the standard fixes it. */
  size?: number;
}

/** The file's bytes, or the status word with which the chip refused it. */
export type FileResult = { bytes: Uint8Array } | { refusal: number };

export interface FileReaderOptions {
  /** Makes the channel usable again after the chip left secure messaging. Without it, that throws. */
  restore?: (cause: Error) => Promise<void>;
  onProgress?: (read: number, total: number) => void;
  tolerate?: Tolerate;
}

type Addressing = 'short-id' | 'select';

/** READ BINARY with an even INS reaches offsets below this. */
const EVEN_INS_LIMIT = 0x8000;
/** Sizes to fall back on, since chips have private limits. */
const READ_SIZES = [192, 160, 128, 96, 64, 32, 16];
const SHORTEST_FILE = 4;
const LONGEST_HEADER = 8;
const DO_OFFSET = 0x54;
const DO_DISCRETIONARY = 0x53;

/**
 * Reads elementary files in as few commands as the chip allows. It starts with a short file
 * identifier and the largest Le, and learns from each refusal what this chip needs instead.
 */
export class FileReader {
  private addressing: Addressing = 'short-id';
  /** Set for a chip that refuses an Le past the end of the file. */
  private headerFirst = false;
  private sizeCap = EVEN_INS_LIMIT;
  /** The last refusal was unprotected and ended the session. */
  private ended: Error | undefined;

  constructor(
    private readonly channel: CardChannel,
    private readonly options: FileReaderOptions = {},
  ) {}

  /**
   * A file that is shorter than its header says comes back as far as it goes. Throws what the
   * channel throws, and `over-limit`.
   */
  async read(file: FileAddress): Promise<FileResult> {
    let doubted = false;
    for (;;) {
      const start = await this.open(file);
      const result = 'bytes' in start ? await this.readOn(file, start) : start;
      if (result === 'again') continue;
      if ('bytes' in result) return result;
      // Nothing vouches for an unprotected refusal, so it counts only if it comes a second time.
      const unprotected = await this.restoreIfEnded();
      if (!unprotected || doubted) return result;
      doubted = true;
    }
  }

  /** Whether the chip gives out the first bytes of the file. */
  async exists(file: FileAddress): Promise<boolean> {
    return 'bytes' in (await this.open(file));
  }

  /** One try, for a file that is only nice to have. It teaches nothing about the chip. */
  async glance(file: FileAddress, le = this.size): Promise<Response> {
    const selecting = this.addressing === 'select';
    const selected = selecting ? await this.channel.send(select(file)) : undefined;
    if (selected && selected.sw !== SW_OK) return selected;
    return this.channel.send(readBinary(0, le, selecting ? undefined : file.shortFileId));
  }

  private get size(): number {
    return Math.min(this.channel.maxPayload, this.sizeCap);
  }

  /** Makes the file current and reads its first bytes. */
  private async open(file: FileAddress): Promise<Start | { refusal: number }> {
    const preferred = file.shortFileId === undefined ? 'select' : this.addressing;
    const other = preferred === 'select' ? 'short-id' : 'select';
    const small = Math.min(file.size ?? SHORTEST_FILE, this.size);
    const large = this.headerFirst && file.tag !== undefined ? small : this.size;

    const first = await this.start(file, preferred, Math.min(file.size ?? large, large));
    if ('bytes' in first) return first;

    // The way in is at fault, or the length, or else the file is not to be had.
    const tries: [Addressing, number][] = [];
    const lengthMayMatter = first.asked > small && !deniesFile(first.refusal);
    if (lengthMayMatter) tries.push([preferred, small]);
    if (file.shortFileId !== undefined) {
      tries.splice(objectsToLength(first.refusal) ? 1 : 0, 0, [other, file.size ?? large]);
    }
    for (const [addressing, le] of tries) {
      const next = await this.start(file, addressing, le);
      if ('bytes' in next) return this.learn(file, first, next);
      if (addressing === other && next.asked > small && !deniesFile(next.refusal)) {
        const last = await this.start(file, other, small);
        if ('bytes' in last) return this.learn(file, next, this.learn(file, first, last));
      }
    }
    return first;
  }

  private async start(file: FileAddress, by: Addressing, le: number): Promise<Start | Refused> {
    if (by === 'select') {
      const { sw } = await this.send(select(file));
      if (sw !== SW_OK) return { refusal: sw, by, asked: 0 };
    }
    const shortFileId = by === 'short-id' ? file.shortFileId : undefined;
    const response = await this.send(readBinary(0, le, shortFileId));
    // The channel may just have found out that it must ask for less.
    const asked = Math.min(le, this.channel.maxPayload);
    if (!hasData(response)) return { refusal: response.sw, by, asked };
    return { bytes: response.data, by, asked, atEnd: response.sw === SW.END_OF_FILE };
  }

  private learn(file: FileAddress, refused: Refused, worked: Start): Start {
    const status = formatStatusWord(refused.refusal);
    if (refused.by !== worked.by) {
      this.addressing = worked.by;
      const way = refused.by === 'select' ? 'SELECT' : 'its short identifier';
      this.tolerate(`no-${refused.by}`, `${file.name} was refused by ${way}, with ${status}.`);
    } else if ((declaredSize(file, worked.bytes) ?? 0) >= refused.asked) {
      this.stepDown(refused.asked, refused.refusal);
    } else {
      this.headerFirst = true;
      this.tolerate('read-past-end', `An Le past the end of a file was refused with ${status}.`);
    }
    return worked;
  }

  /** Reads the rest. Bytes of two sessions are never joined: `again` asks for a fresh start. */
  private async readOn(file: FileAddress, start: Start): Promise<FileResult | 'again'> {
    const parts = [start.bytes];
    let { asked, atEnd } = start;
    let received = start.bytes.length;
    let offset = received;
    let total = declaredSize(file, start.bytes);

    while (!atEnd && offset < (total ?? Infinity)) {
      if (Math.max(offset, total ?? 0) > LIMITS.chipFileBytes) throw overLimit(file.name, '4 MB');
      const inHeader =
        total === undefined && file.tag === start.bytes[0] && offset < LONGEST_HEADER;
      if (total === undefined && !inHeader && received < asked) break;
      if (total !== undefined) this.options.onProgress?.(offset, total);

      asked = Math.min(this.size, inHeader ? 2 : (total ?? Infinity) - offset);
      const response = await this.readAt(offset, asked);
      asked = Math.min(asked, this.channel.maxPayload);
      if (hasData(response)) {
        parts.push(response.data);
        received = response.data.length;
        offset += received;
        atEnd = response.sw === SW.END_OF_FILE;
        if (inHeader) total = declaredSize(file, concat(...parts));
        // After 6Cxx the channel asks again for less, which costs a command each time.
        if (response.capped && offset < (total ?? 0)) this.noteCap(received);
      } else if (total === undefined || (endsFile(response.sw) && !this.ended)) {
        // Where only the chip knows the end, an Le that reaches past it may be all that is wrong.
        const wasEnded = await this.restoreIfEnded();
        if (wasEnded || total !== undefined || asked === 1) break;
        const rest = await this.readToEnd(offset, asked);
        parts.push(rest);
        break;
      } else if (deniesFile(response.sw) || !this.stepDown(asked, response.sw)) {
        return { refusal: response.sw };
      } else if (await this.restoreIfEnded()) {
        return 'again';
      }
    }
    return { bytes: trim(file, concat(...parts), total) };
  }

  /** Finds the end of a file by halving, for a chip that refuses every Le past it. */
  private async readToEnd(from: number, refused: number): Promise<Uint8Array> {
    let rest: Uint8Array = new Uint8Array();
    for (let le = refused; le > 1 && !this.ended;) {
      le = Math.ceil(le / 2);
      const response = await this.readAt(from + rest.length, le);
      if (hasData(response)) rest = concat(rest, response.data);
    }
    await this.restoreIfEnded();
    return rest;
  }

  private async readAt(offset: number, wanted: number): Promise<Response & { capped?: boolean }> {
    if (offset < EVEN_INS_LIMIT) {
      const le = Math.min(wanted, EVEN_INS_LIMIT - offset);
      const response = await this.send(readBinary(offset, le));
      return { ...response, capped: response.data.length < Math.min(le, this.size) };
    }
    // Le counts the header of the data object in which the bytes come.
    const header = wanted < 0x80 ? 2 : wanted < 0x100 ? 3 : 4;
    const { data, sw } = await this.send({
      cla: 0,
      ins: INS.READ_BINARY_ODD,
      p1: 0,
      p2: 0,
      data: encodeTlv(DO_OFFSET, fromBigInt(offset)),
      le: this.fit(Math.min(wanted + header, this.size)),
    });
    if (!hasData({ data, sw })) return { data, sw };
    return { data: unwrap(data, DO_DISCRETIONARY, 'The answer to READ BINARY'), sw };
  }

  /** An Le of up to 256 goes out in short length, so it must be one that a short answer holds. */
  private fit(le: number): number {
    return le <= MAX_SHORT_LE ? Math.min(le, this.channel.shortPayload) : le;
  }

  /** False if there is no smaller size left to try. */
  private stepDown(refused: number, sw: number): boolean {
    const named = correctLe(sw) ?? Infinity;
    const sizes = [named, this.channel.shortPayload, ...READ_SIZES];
    const size = sizes.find((candidate) => candidate < refused);
    if (size !== undefined) this.noteCap(size);
    return size !== undefined;
  }

  private noteCap(size: number): void {
    this.sizeCap = size;
    this.tolerate('read-size-cap', `The chip was read in parts of at most ${size} bytes.`);
  }

  /** An unprotected error comes back as a refusal, and the session is restored before the next. */
  private async send(command: Command): Promise<Response> {
    await this.restoreIfEnded();
    try {
      return await this.channel.send({ ...command, le: command.le && this.fit(command.le) });
    } catch (error) {
      if (!hasCode(error, 'session-ended') || !this.options.restore) throw error;
      this.ended = error;
      return { data: new Uint8Array(), sw: error.statusWord ?? 0 };
    }
  }

  private async restoreIfEnded(): Promise<boolean> {
    const cause = this.ended;
    if (!cause) return false;
    this.ended = undefined;
    await this.options.restore?.(cause);
    return true;
  }

  private tolerate(id: string, detail: string): void {
    this.options.tolerate?.(id, detail);
  }
}

interface Try {
  by: Addressing;
  /** The Le. Zero if it never came to reading. */
  asked: number;
}
type Start = Try & { bytes: Uint8Array; atEnd: boolean };
type Refused = Try & { refusal: number };

function select({ fileId }: FileAddress): Command {
  return { cla: 0, ins: INS.SELECT, p1: 0x02, p2: 0x0c, data: fromBigInt(fileId, 2) };
}

function readBinary(offset: number, le: number, shortFileId?: number): Command {
  const p1 = shortFileId === undefined ? offset >> 8 : 0x80 | shortFileId;
  return { cla: 0, ins: INS.READ_BINARY, p1, p2: offset & 0xff, le };
}

function hasData({ data, sw }: Response): boolean {
  return data.length > 0 && (sw === SW_OK || sw === SW.END_OF_FILE);
}

function endsFile(sw: number): boolean {
  return sw === SW_OK || sw === SW.END_OF_FILE || sw === SW.WRONG_OFFSET;
}

function objectsToLength(sw: number): boolean {
  return sw === SW.WRONG_LENGTH || correctLe(sw) !== undefined || endsFile(sw);
}

/** Undefined if the first bytes do not tell. */
function declaredSize(file: FileAddress, first: Uint8Array): number | undefined {
  if (file.tag === undefined) return file.size;
  try {
    const { tag, headerLength, valueLength } = readHeader(first);
    return tag === file.tag && valueLength !== undefined ? headerLength + valueLength : undefined;
  } catch {
    return undefined;
  }
}

/** A file may be larger than the data object in it. */
function trim(file: FileAddress, bytes: Uint8Array, total: number | undefined): Uint8Array {
  if (total !== undefined || bytes[0] !== file.tag) return bytes.slice(0, total);
  try {
    return readTlv(bytes).raw;
  } catch {
    return bytes;
  }
}
