import { LIMITS } from '../../shared/limits';
import { concat, equalBytes } from '../common/bytes';
import { overLimit } from '../common/errors';
import { INS } from '../iso7816/apdu';
import { readHeader, readTlv } from '../iso7816/tlv';
import { orUndefined } from '../lds/attempt';
import { type ChipFiles, type ElementaryFile, type FileName } from '../lds/files';
import { type Call, succeeded } from './calls';
import { objectsIn } from './wire';

/** The files of one chip, as far as a trace shows them. */
export interface RebuiltDocument {
  files: ChipFiles;
  /** Files of which a part is missing. They are not among `files`. */
  incomplete: FileName[];
}

interface Piece {
  offset: number;
  bytes: Uint8Array;
}

type Pieces = Map<ElementaryFile, Piece[]>;

const DO_DISCRETIONARY_DATA = 0x53;
/** Each visit costs the size of the files that it touches, however little it reads of them. */
const MAX_COMPARED_BYTES = 2 ** 30;

/** The bytes of a file that a successful READ BINARY brought. */
function bytesRead(call: Call): Uint8Array | undefined {
  if (call.kind !== 'read' || call.partial || !succeeded(call)) return undefined;
  // READ BINARY has no data field: one with data was protected, and the log lost its class byte.
  if (call.command.ins === INS.READ_BINARY) return call.command.data ? undefined : call.answer;
  const [object] = objectsIn(call.answer);
  return object?.tag === DO_DISCRETIONARY_DATA ? object.value : undefined;
}

/**
 * The documents that a trace read, in order. A log may span several, and their files must never be
 * mixed: a visit to the chip that contradicts those before it starts the next document.
 * Throws `over-limit`.
 */
export function rebuildDocuments(calls: readonly Call[]): RebuiltDocument[] {
  const documents: Pieces[] = [];
  let compared = 0;
  for (const visit of visitsOf(calls)) {
    const latest = documents.at(-1);
    for (const file of visit.keys()) compared += latest?.get(file)?.[0]?.bytes.length ?? 0;
    if (compared > MAX_COMPARED_BYTES) throw overLimit('The rereading of files in the log', '1 GB');
    const merged = latest && merge(latest, visit);
    if (latest && merged) merged.forEach((pieces, file) => latest.set(file, pieces));
    else documents.push(visit);
  }
  return documents.map(finish);
}

/** A visit ends with a reset, with the end of secure messaging, or when access starts anew. */
function* visitsOf(calls: readonly Call[]): Generator<Pieces> {
  let visit: Pieces = new Map();
  let previous: Call | undefined;
  let opened = false;
  for (const call of calls) {
    const { kind, file, offset, secured, exchange } = call;
    const bytes = bytesRead(call);
    const startsAnew =
      !secured && (/^(?:select-(?:mf|app)|bac|pace)/.test(kind) || file?.name === 'EF.CardAccess');
    const first = file && offset === 0 ? visit.get(file)?.[0] : undefined;
    const contradicts = first && bytes && !assemble([first, { offset: 0, bytes }]);
    const left = previous?.secured === true && !secured;
    // What is read before access control belongs with what follows it, even across a reset.
    if (contradicts || (opened && (exchange.afterReset || left || startsAnew))) {
      yield visit;
      visit = new Map();
      opened = false;
    }
    previous = call;
    if (!file || offset === undefined || !bytes?.length) continue;
    if (offset + bytes.length > LIMITS.chipFileBytes) throw overLimit(file.name, '4 MB');
    if (!visit.get(file)?.push({ offset, bytes })) visit.set(file, [{ offset, bytes }]);
    opened ||= secured || file.application !== 'master';
  }
  if (visit.size > 0) yield visit;
}

/** The visit's files with what the document already has of them. Undefined if they disagree. */
function merge(document: Pieces, visit: Pieces): Pieces | undefined {
  const merged: Pieces = new Map();
  for (const [file, pieces] of visit) {
    const earlier = document.get(file);
    const bytes = earlier && assemble([...earlier, ...pieces]);
    if (earlier && !bytes) return undefined;
    merged.set(file, bytes ? [{ offset: 0, bytes }] : pieces);
  }
  return merged;
}

/** The file from its start to the first gap. Undefined if two pieces disagree. */
function assemble(pieces: Piece[]): Uint8Array | undefined {
  const sorted = [...pieces].sort((a, b) => a.offset - b.offset);
  let length = 0;
  for (const { offset, bytes } of sorted) {
    if (offset <= length) length = Math.max(length, offset + bytes.length);
  }
  const file = new Uint8Array(length);
  let filled = 0;
  for (const { offset, bytes } of sorted) {
    if (offset > filled) break;
    const overlap = file.subarray(offset, Math.min(filled, offset + bytes.length));
    if (!equalBytes(overlap, bytes.subarray(0, overlap.length))) return undefined;
    file.set(bytes, offset);
    filled = Math.max(filled, offset + bytes.length);
  }
  return file;
}

function finish(pieces: Pieces): RebuiltDocument {
  const document: RebuiltDocument = { files: {}, incomplete: [] };
  for (const [file, parts] of pieces) {
    const bytes = assemble(parts);
    const whole = bytes?.length ? wholeFile(file, bytes) : undefined;
    if (whole) document.files[file.name] = whole;
    else document.incomplete.push(file.name);
  }
  return document;
}

/** A file that is not a data object at all is kept as it came, for the judge to find fault with. */
function wholeFile({ tag }: ElementaryFile, bytes: Uint8Array): Uint8Array | undefined {
  if (tag === undefined) return bytes;
  const longestHeader = concat(bytes.subarray(0, 9), new Uint8Array(9));
  if (!orUndefined(() => readHeader(longestHeader))) return bytes;
  return orUndefined(() => readTlv(bytes).raw);
}
