import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { VidimusError } from '../common/errors';
import { fileError, writeAtomic } from '../common/files';
import { dumpFileName, FILES } from '../lds/files';
import { parseCvCertificate } from '../pki/cv-certificate';
import { specimenCredentials } from './issuing/terminal-pki';
import type { Specimen } from './specimens';

type Exported = [path: string, content: Uint8Array];

/**
 * Writes the chip's files, what a station must trust, and under `terminal/` the test credentials.
 * It replaces an earlier export, and nothing else. Gives the paths. Throws `folder-in-use` or
 * `unwritable-file`.
 */
export async function exportSpecimen(specimen: Specimen, folder: string): Promise<string[]> {
  const exported = [...chipFiles(specimen), ...trustFiles(specimen), ...credentials(specimen)];
  const names = [...FILES.map(({ name }) => dumpFileName(name)), ...exported.map(([path]) => path)];
  const present = await listing(folder);
  const inTheWay = [...new Set(names)].filter((name) => present.includes(name));
  if (inTheWay[0] && !(await isEarlierExport(folder))) {
    throw new VidimusError(
      'folder-in-use',
      `${join(folder, inTheWay[0])} exists, and is not from an exported specimen.`,
      'Choose an empty or a new folder. Nothing was changed.',
    );
  }

  for (const [path, content] of exported) await writeAtomic(join(folder, path), content);
  // A data group of the earlier specimen would spoil the dump of this one.
  for (const stale of inTheWay.filter((name) => !exported.some(([path]) => path === name))) {
    await rm(join(folder, stale)).catch((error: unknown) => {
      throw fileError('write', join(folder, stale), error);
    });
  }
  return exported.map(([path]) => join(folder, path));
}

/** If the folder cannot be listed, writing to it will say why. */
async function listing(folder: string): Promise<string[]> {
  const namesIn = (path: string) => readdir(path).catch((): string[] => []);
  const below = await namesIn(join(folder, 'terminal'));
  return [...(await namesIn(folder)), ...below.map((name) => `terminal/${name}`)];
}

async function isEarlierExport(folder: string): Promise<boolean> {
  const csca = await readFile(join(folder, 'csca.cer')).catch(() => undefined);
  return csca?.includes('CSCA Utopia SPECIMEN') ?? false;
}

function chipFiles({ files }: Specimen): Exported[] {
  return FILES.flatMap(({ name }): Exported[] => {
    const content = files[name];
    return content ? [[dumpFileName(name), content]] : [];
  });
}

function trustFiles({ trust }: Specimen): Exported[] {
  const earlier = trust.earlier.map((it, i): Exported => [`csca-earlier-${i + 1}.cer`, it]);
  return [['csca.cer', trust.csca], ['csca.crl', trust.crl], ...earlier];
}

function credentials({ info, files }: Specimen): Exported[] {
  if (!info.pin && !files['EF.CVCA']) return [];
  const { certificates, links, privateKey, sectorKey } = specimenCredentials(
    info.pin ? 'AT' : 'IS',
  );
  const named = (certificate: Uint8Array): Exported => {
    const { role, car, chr } = parseCvCertificate(certificate);
    const former = links.includes(certificate) && (car === chr ? 'former-cvca' : 'link');
    return [`terminal/${former || role.replace(/-.*/, '')}.cvcert`, certificate];
  };
  return [
    ...[...certificates, ...links].map(named),
    ['terminal/terminal.pkcs8', privateKey],
    ...(sectorKey ? [['terminal/sector.key', sectorKey] satisfies Exported] : []),
  ];
}
