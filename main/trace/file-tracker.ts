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
  /** What a sealed SELECT is taken to name. Only an ID card authenticates before it is selected. */
  private likely: Application = 'emrtd';
  private wasSecured = false;

  reset(): void {
    this.enter('master');
    this.likely = 'emrtd';
  }

  follow(call: Call): FilePosition {
    const { kind, command, status } = call;
    const accepted = /^(?:9000|61|62)/.test(status);
    // Few logs show a reset, but secure messaging does not outlive one.
    if (this.wasSecured && !call.secured && this.application !== 'master') this.enter(undefined);
    this.wasSecured = call.secured;
    if (kind === 'select-mf' || kind === 'select-application') {
      const target =
        kind === 'select-mf' ? 'master' : (applicationNamed(command.data) ?? this.likely);
      if (accepted) this.enter(target);
      return { application: target === 'other' ? undefined : target };
    }
    if (kind === 'bac' && accepted) this.application = 'emrtd';
    if (kind === 'ta-signature' && this.application !== 'emrtd') this.likely = 'eid';

    const { reference, offset } = kind === 'read' ? readTarget(call) : selectTarget(call);
    const application = this.application === 'other' ? undefined : this.application;
    if (kind !== 'read' && kind !== 'select-file') return { application };

    const moves = kind === 'select-file' || reference !== undefined;
    const firstByte = offset === 0 ? call.answer?.[0] : undefined;
    const wanted = moves ? reference : this.reference;
    if (firstByte && !call.secured && belongsInMaster(wanted, firstByte))
      this.application = 'master';
    const file = moves || firstByte ? this.resolve(wanted, firstByte) : this.file;
    if (accepted || !moves) {
      this.file = file;
      if (moves) this.reference = reference;
    } else if (status === '') this.file = this.reference = undefined;
    return { application, file, offset, byShortId: !!reference && 'shortFileId' in reference };
  }

  private enter(application: Application | 'other' | undefined): void {
    this.application = application;
    this.file = this.reference = undefined;
  }

  /** The applications reuse identifiers. Where the application is unknown, the tag decides. */
  private resolve(reference: Reference | undefined, firstByte: number | undefined) {
    const files = filesAt(reference);
    if (this.application) return files.find((file) => file.application === this.application);
    return files.find((file) => firstByte !== undefined && file.tag === firstByte) ?? files[0];
  }
}

function filesAt(reference: Reference | undefined): ElementaryFile[] {
  if (!reference) return [];
  if ('fileId' in reference) return FILES.filter(({ fileId }) => fileId === reference.fileId);
  return FILES.filter(({ shortFileId }) => shortFileId === reference.shortFileId);
}

/** In a log of plain APDUs, only a file's first byte shows that the card was reset in between. */
function belongsInMaster(reference: Reference | undefined, firstByte: number): boolean {
  const files = filesAt(reference);
  const { application } = files.find(({ tag }) => tag === firstByte) ?? {};
  if (application) return application === 'master';
  return files.some((file) => file.application === 'master' && file.tag === undefined);
}

function applicationNamed(name: Uint8Array | undefined): Application | 'other' | undefined {
  if (!name) return undefined;
  const id = toHex(name);
  if (id === APPLICATION_IDS.emrtd) return 'emrtd';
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
