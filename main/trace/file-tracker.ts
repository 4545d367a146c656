import { toBigInt, toHex } from '../common/bytes';
import { INS } from '../iso7816/apdu';
import { findTag } from '../iso7816/tlv';
import { type Application, APPLICATION_IDS, type ElementaryFile, FILES } from '../lds/files';
import type { Call } from './calls';
import { objectsIn } from './wire';

export interface FilePosition {
  /** The application that the call selects, or in which it runs. Absent if that is not known. */
  application?: Application | undefined;
  /** The file that it selects or reads. */
  file?: ElementaryFile | undefined;
  /** Where it reads. */
  offset?: number | undefined;
  /** It names the file by its short identifier. */
  byShortId?: boolean;
}

type Reference = { fileId: number } | { shortFileId: number };

const DO_OFFSET = 0x54;
const MAX_SHORT_FILE_ID = 30;

/** Knows which file each SELECT and READ BINARY of a trace is about. */
export class FileTracker {
  /** Undefined until the trace shows it, since a log may begin anywhere. */
  private application: Application | 'other' | undefined;
  private reference: Reference | undefined;
  private file: ElementaryFile | undefined;

  reset(): void {
    this.enter('master');
  }

  follow(call: Call): FilePosition {
    const { kind, command, status } = call;
    const accepted = /^(?:9000|61|62)/.test(status);
    if (kind === 'select-mf' || kind === 'select-application') {
      const target = kind === 'select-mf' ? 'master' : applicationNamed(command.data);
      if (accepted) this.enter(target);
      return { application: target === 'other' ? undefined : target };
    }
    if (kind === 'bac' && accepted) this.application = 'emrtd';

    const { reference, offset } = kind === 'read' ? readTarget(call) : selectTarget(call);
    const application = this.application === 'other' ? undefined : this.application;
    if (kind !== 'read' && kind !== 'select-file') return { application };

    const moves = kind === 'select-file' || reference !== undefined;
    const firstByte = offset === 0 ? call.answer?.[0] : undefined;
    const file =
      moves || firstByte ? this.resolve(moves ? reference : this.reference, firstByte) : this.file;
    if (accepted || !moves) {
      this.file = file;
      if (moves) this.reference = reference;
    } else if (status === '') this.file = this.reference = undefined;
    return { application, file, offset, byShortId: !!reference && 'shortFileId' in reference };
  }

  private enter(application: Application | 'other'): void {
    this.application = application;
    this.file = this.reference = undefined;
  }

  /** The applications reuse identifiers. Where the application is unknown, the tag decides. */
  private resolve(reference: Reference | undefined, firstByte: number | undefined) {
    if (!reference) return undefined;
    const files = FILES.filter((file) =>
      'fileId' in reference
        ? file.fileId === reference.fileId
        : file.shortFileId === reference.shortFileId,
    );
    if (this.application) return files.find((file) => file.application === this.application);
    return files.find((file) => firstByte !== undefined && file.tag === firstByte) ?? files[0];
  }
}

/** Under secure messaging without keys the name is hidden, and is nearly always the eMRTD's. */
function applicationNamed(name: Uint8Array | undefined): Application | 'other' {
  const id = name && toHex(name);
  if (id === undefined || id === APPLICATION_IDS.emrtd) return 'emrtd';
  return id === APPLICATION_IDS.eid ? 'eid' : 'other';
}

interface Target {
  reference?: Reference | undefined;
  offset?: number | undefined;
}

function selectTarget({ command: { data } }: Call): Target {
  return { reference: data && { fileId: Number(toBigInt(data.subarray(-2))) } };
}

/** ISO/IEC 7816-4, 11.2.2. */
function readTarget({ command: { ins, p1, p2, data } }: Call): Target {
  if (ins === INS.READ_BINARY) {
    if (p1 < 0x80) return { offset: p1 * 256 + p2 };
    return { reference: { shortFileId: p1 & 0x1f }, offset: p2 };
  }
  const id = p1 * 256 + p2;
  const position = findTag(objectsIn(data), DO_OFFSET)?.value;
  const offset = position && position.length <= 4 ? Number(toBigInt(position)) : undefined;
  if (id === 0) return { offset };
  return { reference: id <= MAX_SHORT_FILE_ID ? { shortFileId: id } : { fileId: id }, offset };
}
