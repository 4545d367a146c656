import type { Departure, SecurityInfoColumn } from '../../../shared/trace';
import { toHex } from '../../common/bytes';
import { toProblem } from '../../common/errors';
import { orUndefined } from '../../lds/attempt';
import type { ChipFiles } from '../../lds/files';
import { infosOfKind, type SecurityInfo } from '../../lds/security-infos';
import { securityInfoTree } from '../../lds/tree/security-infos';
import { departuresOfEntry, departuresOfFile, sac } from './departures';
import { SECURITY_INFO_FILES, type SecurityInfoFile, securityInfosIn } from './files';

type Parsed = Partial<Record<SecurityInfoFile, SecurityInfo[]>>;

/** Each entry is checked against the others, so there is a bound. A real file has under 200. */
const MAX_ENTRIES = 500;

/**
 * The SecurityInfos of each file, with what departs from the standards. It explains and gives no
 * verdict: the judge has its own check of EF.CardAccess.
 */
export function reviewSecurityInfos(files: ChipFiles): SecurityInfoColumn[] {
  const parsed: Parsed = {};
  for (const name of SECURITY_INFO_FILES) {
    parsed[name] = orUndefined(() => securityInfosIn(files, name))?.slice(0, MAX_ENTRIES);
  }
  const shown = SECURITY_INFO_FILES.filter((name) => name !== 'EF.ChipSecurity' || files[name]);
  return shown.map((file) => {
    const infos = parsed[file];
    if (!infos)
      return { file, read: !!files[file], entries: [], departures: unparsed(files, file) };
    const entries = infos.map((info) => ({
      tree: securityInfoTree(info),
      departures: [...disagreements(info, file, parsed), ...departuresOfEntry(info, infos, file)],
    }));
    return { file, read: true, entries, departures: departuresOfFile(infos, file) };
  });
}

function unparsed(files: ChipFiles, name: SecurityInfoFile): Departure[] {
  try {
    securityInfosIn(files, name);
    return [];
  } catch (error) {
    return [{ severity: 'error', text: toProblem(error).message, clause: sac('5.2') }];
  }
}

/** The same entry may be encoded in another way, so PACEInfos are compared by meaning. */
function identity(info: SecurityInfo): string {
  return info.kind === 'pace' ? [info.oid, info.version, info.parameterId].join() : toHex(info.raw);
}

const isAboutPace = ({ kind }: SecurityInfo) => kind.startsWith('pace');

function disagreements(info: SecurityInfo, file: SecurityInfoFile, parsed: Parsed): Departure[] {
  const lacks = (other: SecurityInfoFile) =>
    parsed[other]?.every((entry) => entry.oid !== info.oid || identity(entry) !== identity(info));
  const clause = sac('5.4');
  if (file !== 'EF.CardAccess') {
    if (!isAboutPace(info) || !lacks('EF.CardAccess')) return [];
    const text = 'EF.CardAccess lacks this signed entry, as it would after a downgrade.';
    return [{ severity: 'error', text, clause }];
  }

  // TR-03110-3, A.1.2.2: this one is signed only with its keys added, and only in EF.ChipSecurity.
  if (info.kind === 'privileged-terminal') return [];
  const signed = SECURITY_INFO_FILES.filter((name) => name !== file);
  return signed.filter(lacks).flatMap((other): Departure[] => {
    const text = `${other} lacks this entry, so it is not signed there.`;
    if (!isAboutPace(info)) {
      // The entries of an ID card's own protocols do not belong in the eMRTD application.
      return other === 'DG14' ? [] : [{ severity: 'warning', text, clause }];
    }
    const listsPace = infosOfKind(parsed[other] ?? [], 'pace').length > 0;
    return [{ severity: listsPace ? 'error' : 'warning', text, clause }];
  });
}
