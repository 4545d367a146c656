import { LIMITS } from '../../../shared/limits';
import { overLimit, VidimusError } from '../../common/errors';
import { isZip, readZip, type ZipBudget, zipBudget } from '../../common/zip';
import type { FileName } from '../../lds/files';
import type { Evidence } from '../evidence';
import { decodeInspection, isSavedInspection } from '../saved/saved-inspection';
import { assemble, chipFilesAmong, type DumpFile } from './dump';
import { dumpEvidence } from './evidence';
import { baseName } from './recognize';
import { memoryFolder, type SourceFile, type SourceFolder } from './sources';

/** Something that may hold documents. Opening it gives one document's evidence, or what is in it. */
export interface Candidate {
  source: string;
  /** Throws whatever keeps this one from being judged. */
  open(): Promise<Evidence | Candidate[]>;
}

export interface Opening {
  /** Asked for each encrypted inspection. */
  passphrase?: ((source: string) => Promise<string | undefined>) | undefined;
}

interface Context extends Opening {
  budget?: ZipBudget;
  /** It lies among the files of a document, so holding none is no fault. */
  stray?: boolean;
}

export const SECURITY_OBJECTS: FileName[] = ['EF.SOD', 'EF.CardSecurity', 'EF.ChipSecurity'];
const MASTER_FILE = /^(mf|master[ _-]?file|3f00)$/;
export const isContainer = ({ path }: { path: string }) => /\.(zip|vidimus)$/i.test(path);

export function candidateOf(entry: SourceFile | SourceFolder, context: Context): Candidate {
  const open = async () =>
    'list' in entry ? openFolder(entry, context) : openFile(entry, context);
  return { source: entry.path, open };
}

async function openFile(file: SourceFile, context: Context): Promise<Evidence | Candidate[]> {
  const { bytes, whole } = file.read(LIMITS.zipBytes);
  const isSaved = isSavedInspection(bytes) || /\.vidimus$/i.test(file.path);
  if (!whole && (isSaved || isZip(bytes))) {
    throw overLimit(file.path, `${LIMITS.zipBytes / 2 ** 20} MB`);
  }
  if (isZip(bytes)) {
    const budget = context.budget ?? zipBudget();
    const entries = await readZip(file.path, bytes, budget);
    return openFolder(memoryFolder(file.path, entries), { ...context, budget });
  }
  if (isSaved) return openSaved(file.path, bytes, context);

  const [found] = chipFilesAmong([file]);
  if (found && SECURITY_OBJECTS.includes(found.name)) return evidenceOf([found]);
  if (context.stray) return [];
  throw found
    ? new VidimusError(
        'no-document',
        `${file.path} is ${found.name}, which cannot be verified alone.`,
        'Give the folder that holds it together with EF.SOD.',
      )
    : noDocument(`${file.path} is not a saved inspection, a zip or an EF.SOD.`);
}

export async function openSaved(source: string, bytes: Uint8Array, { passphrase }: Opening) {
  try {
    return await decodeInspection(bytes);
  } catch (error) {
    if ((error as VidimusError).code !== 'passphrase-needed') throw error;
    return decodeInspection(bytes, { passphrase: await passphrase?.(source) });
  }
}

/** A folder with chip files is a document, and any other is a batch. */
function openFolder(folder: SourceFolder, context: Context): Evidence | Candidate[] {
  const { files, folders } = folder.list();
  const containers = files.filter(isContainer);
  const found = chipFilesAmong(files.filter((file) => !isContainer(file)));

  if (found.length === 0 && !folders.some(({ path }) => MASTER_FILE.test(baseName(path)))) {
    const renamed = files.filter(
      (file) => !isContainer(file) && isSavedInspection(file.read(0).bytes),
    );
    const members = [...folders, ...containers, ...renamed].map((entry) =>
      candidateOf(entry, context),
    );
    if (members.length > 0 || context.stray) return members;
    throw noDocument(`${folder.path} holds no chip files.`);
  }

  // Some tools give each application a folder. One with a second document's files stands alone.
  const others: (SourceFile | SourceFolder)[] = [...containers];
  for (const inner of folders) {
    const { parts, deeper } = peek(inner);
    const isOwn = parts && !(hasPassport(parts) && hasPassport(found));
    if (isOwn) found.push(...parts);
    others.push(...(isOwn ? deeper : [inner]));
  }
  if (others.length === 0) return evidenceOf(found);
  return [
    { source: folder.path, open: () => Promise.resolve(found).then(evidenceOf) },
    ...others.map((entry) => candidateOf(entry, { ...context, stray: true })),
  ];
}

/** A folder that cannot be read has no parts: it reports its own fault when it is opened. */
function peek(folder: SourceFolder) {
  try {
    const { files, folders } = folder.list();
    const parts = chipFilesAmong(files.filter((file) => !isContainer(file)));
    return { parts, deeper: [...folders, ...files.filter(isContainer)] };
  } catch (error) {
    if (error instanceof VidimusError) return { deeper: [] };
    throw error;
  }
}

function hasPassport(found: DumpFile[]): boolean {
  return found.some(({ name }) => name === 'EF.SOD' || name === 'DG1');
}

function evidenceOf(found: DumpFile[]): Evidence {
  const { files, tolerances } = assemble(found);
  return dumpEvidence(files, 'dump', tolerances);
}

function noDocument(message: string): VidimusError {
  const remedy =
    'Give a .vidimus file, a lone EF.SOD, or a folder or zip with EF.SOD and the data groups.';
  return new VidimusError('no-document', message, remedy);
}
