import { dirname } from 'node:path';
import { LIMITS } from '../../../shared/limits';
import type { Tolerance } from '../../../shared/report';
import { equalBytes } from '../../common/bytes';
import { overLimit, VidimusError } from '../../common/errors';
import { type ChipFiles, type FileName, FILES } from '../../lds/files';
import { recognize, type Recognized } from './recognize';
import type { SourceFile } from './sources';

export type DumpFile = Recognized & { path: string };

/** Room for the largest chip file in hex with separators. */
const MAX_STORED_BYTES = 4 * LIMITS.chipFileBytes;

/** The chip files among `files`. Throws `unreadable-file` or `over-limit`. */
export function chipFilesAmong(files: readonly SourceFile[]): DumpFile[] {
  return files.flatMap((file) => {
    const { bytes, whole } = file.read(MAX_STORED_BYTES);
    const found = recognize(file.path, bytes);
    if (found && (!whole || found.bytes.length > LIMITS.chipFileBytes)) {
      throw overLimit(`The chip file ${file.path}`, `${LIMITS.chipFileBytes / 2 ** 20} MB`);
    }
    return found ? [{ ...found, path: file.path }] : [];
  });
}

/** Throws `ambiguous-dump` if two different files are of one kind. */
export function assemble(recognized: readonly DumpFile[]): {
  files: ChipFiles;
  tolerances: Tolerance[];
} {
  const found = withoutLoneEidGroup(recognized);
  const chosen = new Map<FileName, DumpFile>();
  const certain = new Set(found.filter((file) => file.byContent).map(({ name }) => name));
  for (const file of found) {
    if (!file.byContent && certain.has(file.name)) continue;
    const other = chosen.get(file.name);
    if (!other) chosen.set(file.name, file);
    else if (!isSame(other, file)) {
      throw new VidimusError(
        'ambiguous-dump',
        `${other.path} and ${file.path} are both ${file.name}, and they differ.`,
        'Keep each document in a folder of its own, or remove the file that does not belong.',
      );
    }
  }
  const tolerances = [...chosen.values()]
    .filter(({ trimmed }) => trimmed)
    .map(({ name }) => ({ id: 'dump-padding', detail: `Padding after ${name} was left out.` }));
  const files = Object.fromEntries([...chosen].map(([name, { bytes }]) => [name, bytes]));
  return { files, tolerances };
}

/**
 * The two applications share their outer tags, and DG13 may hold a string as an eID group does. One
 * such file alone among a passport's is the passport's, so that EF.SOD has its say on it.
 */
function withoutLoneEidGroup(found: readonly DumpFile[]): readonly DumpFile[] {
  const eid = found.filter(({ name }) => name.startsWith('eID.'));
  const sod = found.find(({ name }) => name === 'EF.SOD');
  if (!sod || new Set(eid.map(({ name }) => name)).size !== 1) return found;
  return found.map((file) => {
    const isBeside = eid.includes(file) && dirname(file.path) === dirname(sod.path);
    const twin = FILES.find((it) => it.application === 'emrtd' && it.tag === file.bytes[0]);
    return isBeside && twin ? { ...file, name: twin.name } : file;
  });
}

/** Tools write EF.SOD both with and without its wrapper. */
function isSame(a: DumpFile, b: DumpFile): boolean {
  const [short, long] = a.bytes.length < b.bytes.length ? [a.bytes, b.bytes] : [b.bytes, a.bytes];
  const wrapper = long[0] === 0x77 && short[0] === 0x30 && long.length - short.length <= 6;
  return equalBytes(short, wrapper ? long.subarray(-short.length) : long);
}
