import { VidimusError } from '../../../common/errors';
import { attempt } from '../../../lds/attempt';
import { parseCom } from '../../../lds/com';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, successful, undetermined } from '../finding';

/** Does the unsigned EF.COM list the data groups that EF.SOD does? */
export function checkCom({ evidence: { files }, sod }: Facts): Finding {
  const file = files['EF.COM'];
  if (!file) return notSupported('com.absent');
  if (!sod) return undetermined('com.no-sod');
  const com = attempt(() => parseCom(file));
  if (com instanceof VidimusError) {
    return failed('file.malformed', { file: 'EF.COM', cause: com.message });
  }

  const names = (numbers: number[]) => numbers.map((number) => `DG${number}`).join(', ');
  const omitted = names([...sod.hashes.keys()].filter((it) => !com.dataGroups.includes(it)));
  const added = names(com.dataGroups.filter((it) => !sod.hashes.has(it)));
  if (!omitted && !added) return successful('com.agrees');
  return omitted ? failed('com.omits', { files: omitted }) : failed('com.adds', { files: added });
}
