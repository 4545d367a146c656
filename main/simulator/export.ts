import { parseCvCertificate } from '../pki/cv-certificate';
import { specimenCredentials } from './issuing/terminal-pki';
import type { Specimen } from './specimens';

type Exported = [path: string, content: Uint8Array];

/** The chip's files, what a station must trust, and under `terminal/` the test credentials. */
export function exportedFiles({ files, trust, info }: Specimen): Exported[] {
  const chipFiles = Object.entries(files).flatMap(([name, content]): Exported[] => {
    const base = name.replace(/^DG/, 'EF.DG').replace(/[./]/g, '_');
    return content ? [[`${base}.bin`, content]] : [];
  });
  const earlier = trust.earlier.map((it, i): Exported => [`csca-earlier-${i + 1}.cer`, it]);
  const credentials = info.pin
    ? credentialsFor('AT')
    : files['EF.CVCA']
      ? credentialsFor('IS')
      : [];
  return [
    ...chipFiles,
    ['csca.cer', trust.csca],
    ['csca.crl', trust.crl],
    ...earlier,
    ...credentials,
  ];
}

function credentialsFor(type: 'IS' | 'AT'): Exported[] {
  const { certificates, links, privateKey, sectorKey } = specimenCredentials(type);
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
