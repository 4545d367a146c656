import { dirname } from 'node:path';
import { orUndefined } from '../../lds/attempt';
import {
  type Candidate,
  candidateOf,
  isContainer,
  type Opening,
  SECURITY_OBJECTS,
} from './documents';
import { chipFilesAmong } from './dump';
import { onDisk, type SourceFile } from './sources';

/** A candidate for each path, except that the files of one dump, named one by one, make one. */
export function candidatesAt(paths: readonly string[], opening: Opening): Candidate[] {
  const runs: string[][] = [];
  for (const path of paths) {
    const run = runs.at(-1);
    if (run?.[0] !== undefined && dirname(run[0]) === dirname(path)) run.push(path);
    else runs.push([path]);
  }
  return runs.flatMap((run) => neighbours(run, opening));
}

function neighbours(paths: string[], opening: Opening): Candidate[] {
  const alone = (source: string): Candidate => ({
    source,
    open: async () => candidateOf(onDisk(source), opening).open(),
  });
  if (paths.length === 1) return paths.map(alone);

  const loose = paths.flatMap((path): SourceFile[] => {
    const entry = isContainer({ path }) ? undefined : orUndefined(() => onDisk(path));
    return entry && 'read' in entry ? [entry] : [];
  });
  const isDataFile = (file: SourceFile) =>
    orUndefined(() => chipFilesAmong([file]))?.some(({ name }) => !SECURITY_OBJECTS.includes(name));
  if (!loose.some(isDataFile)) return paths.map(alone);

  const folder = { path: dirname(paths[0] ?? ''), list: () => ({ files: loose, folders: [] }) };
  const taken = new Set(loose.map(({ path }) => path));
  return [candidateOf(folder, opening), ...paths.filter((path) => !taken.has(path)).map(alone)];
}
