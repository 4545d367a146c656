import { toHex } from '../../../common/bytes';
import { VidimusError } from '../../../common/errors';
import { attempt } from '../../../lds/attempt';
import { parseSecurityInfos, type SecurityInfo } from '../../../lds/security-infos';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, successful, undetermined } from '../finding';

/** Does the unsigned EF.CardAccess offer exactly the ways of PACE that are signed? */
export function checkCardAccess({ evidence, hasChip, signedInfos }: Facts): Finding {
  const file = evidence.files['EF.CardAccess'];
  const offered = file && attempt(() => parseSecurityInfos(file));
  const withPace = signedInfos.filter(({ infos }) => waysOfPace(infos).length > 0);

  if (offered instanceof VidimusError) {
    const values = { file: 'EF.CardAccess', cause: offered.message };
    return (withPace.length > 0 ? failed : undetermined)('file.malformed', values);
  }
  if (!offered) {
    const wasAsked = !evidence.choices?.bac || 'EF.CardAccess' in evidence.refusedFiles;
    return hasChip && wasAsked && withPace[0]
      ? failed('card-access.removed', { file: withPace[0].file })
      : notSupported('card-access.absent');
  }

  const signed = withPace.length > 0 ? withPace : signedInfos;
  if (signed.length === 0) return notSupported('card-access.nothing-signed');
  const unsigned = waysOfPace(offered);
  for (const { file, infos } of signed) {
    const ways = waysOfPace(infos);
    if (ways.some((way) => !unsigned.includes(way))) return failed('card-access.omits', { file });
    if (unsigned.some((way) => !ways.includes(way))) return failed('card-access.adds', { file });
  }
  const files = signed.map((it) => it.file).join(', ');
  return signed.every(({ intact }) => intact)
    ? successful('card-access.agrees', { files })
    : undetermined('rests-on-altered', { file: files });
}

/** Entries by their meaning, since the two files need not encode them alike. */
function waysOfPace(infos: readonly SecurityInfo[]): string[] {
  return infos.flatMap((info) => {
    if (info.kind === 'pace') return [info.oid, info.version, info.parameterId].join();
    if (info.kind !== 'pace-domain-parameter') return [];
    return [info.oid, toHex(info.domainParameter), info.parameterId].join();
  });
}
