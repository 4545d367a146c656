import { parseCardSecurity } from '../../lds/card-security';
import type { ChipFiles } from '../../lds/files';
import { parseDg14, parseSecurityInfos, type SecurityInfo } from '../../lds/security-infos';

export const SECURITY_INFO_FILES = [
  'EF.CardAccess',
  'DG14',
  'EF.CardSecurity',
  'EF.ChipSecurity',
] as const;

export type SecurityInfoFile = (typeof SECURITY_INFO_FILES)[number];

/** Undefined if the file was not read. Throws `malformed` or `over-limit`. */
export function securityInfosIn(
  files: ChipFiles,
  name: SecurityInfoFile,
): SecurityInfo[] | undefined {
  const file = files[name];
  if (!file) return undefined;
  if (name === 'EF.CardAccess') return parseSecurityInfos(file);
  return name === 'DG14' ? parseDg14(file) : parseCardSecurity(file).infos;
}
