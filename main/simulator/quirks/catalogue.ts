import type { QuirkInfo } from '../../../shared/specimens';
import { variantNames } from '../variants';
import { ACCESS_QUIRKS } from './access';
import { AUTHENTICATION_QUIRKS } from './authentication';
import { FILE_QUIRKS } from './files';
import type { Quirk } from './hooks';
import { LDS_QUIRKS } from './lds';
import { LINK_QUIRKS } from './link';
import { PKI_QUIRKS } from './pki';

const GROUPS: [QuirkInfo['group'], Quirk[]][] = [
  ['apdu', [...LINK_QUIRKS, ...FILE_QUIRKS]],
  ['access', ACCESS_QUIRKS],
  ['authentication', AUTHENTICATION_QUIRKS],
  ['lds', LDS_QUIRKS],
  ['pki', PKI_QUIRKS],
];

export const QUIRKS = GROUPS.flatMap(([, quirks]) => quirks);

export function listQuirks(): QuirkInfo[] {
  return GROUPS.flatMap(([group, quirks]) =>
    quirks.map((quirk) => {
      const { id, description, specimen } = quirk;
      return { id, group, description, variants: variantNames(quirk), specimen };
    }),
  );
}
