import { keyOf, mrzInformation } from '../../../shared/mrz';
import type { ChipFiles } from '../../lds/files';
import type { Blueprint } from '../blueprint';
import type { ChipProfile } from '../chip/profile';
import { TrustPoints } from '../chip/trust-points';
import { challengeSigner } from './active-authentication';
import { applicationTemplate, dataGroups, encodeAtrInfo, encodeCom } from './data-groups';
import { dateOf } from './dates';
import { eidDataGroups, eidProfile } from './eid-application';
import { printMrz } from './mrz';
import { mappingKeys, securityInfosOf } from './security-infos';
import { signSecurityInfos, signSod } from './security-objects';

/** Prints the MRZ, writes and signs the files, and personalizes the chip. */
export function issueDocument(blueprint: Blueprint): { mrz: string[]; profile: ChipProfile } {
  const { document, eid, activeAuthentication: aa, extendedLength, hooks } = blueprint;
  const { stored, printed } = printMrz(blueprint);
  const files = eid ? eidDataGroups(blueprint) : dataGroups(blueprint, stored);
  for (const edit of hooks.beforeSigning) edit(files);
  if (!eid) {
    files['EF.COM'] = encodeCom(files);
    files['EF.SOD'] = signSod(blueprint, files);
  }

  const profile: ChipProfile = {
    files: { ...masterFiles(blueprint), ...files },
    applications: [eid ? 'eid' : 'emrtd'],
    passwords: {
      mrz: mrzInformation(keyOf(document.format, stored)),
      can: document.can,
      ...(eid && { pin: eid.pin, puk: eid.puk }),
    },
    accessControl: blueprint.accessControl,
    pace: blueprint.pace,
    mappingKeys: mappingKeys(blueprint),
    chipAuthentication: blueprint.chipAuthentication,
    interceptors: hooks.commands,
    ...(aa && { signChallenge: challengeSigner(aa.key, aa.hash) }),
    ...(eid && { eid: eidProfile(blueprint, eid) }),
    ...(extendedLength && { extendedLength }),
  };

  const trustPoints = blueprint.trustPoints?.();
  if (trustPoints) {
    const personalized = dateOf(document.dateOfIssue);
    profile.terminalAuthentication = { version: eid ? 2 : 1, trustPoints, personalized };
    if (!eid) profile.files['EF.CVCA'] = new TrustPoints(trustPoints, personalized).cvcaFile();
  }
  for (const edit of hooks.afterIssue) edit(profile);
  return { mrz: printed, profile };
}

function masterFiles(blueprint: Blueprint): ChipFiles {
  const files: ChipFiles = {};
  if (blueprint.extendedLength) files['EF.ATR/INFO'] = encodeAtrInfo(blueprint.extendedLength);
  if (blueprint.eid) files['EF.DIR'] = applicationTemplate('eid');
  const cardAccess = securityInfosOf(blueprint, 'EF.CardAccess');
  if (cardAccess) files['EF.CardAccess'] = cardAccess;
  for (const name of ['EF.CardSecurity', 'EF.ChipSecurity'] as const) {
    const infos = securityInfosOf(blueprint, name);
    if (infos) files[name] = signSecurityInfos(blueprint, infos);
  }
  return files;
}
