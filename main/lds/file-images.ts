import { imagesOf, parseBiometrics } from './biometrics';
import { parseElements } from './details';
import { parseEidGroup } from './eid';
import type { FileName } from './files';
import type { Image } from './images/image';

export const BIOMETRIC_GROUPS: FileName[] = ['DG2', 'DG3', 'DG4'];
export const ELEMENT_GROUPS: FileName[] = ['DG5', 'DG7', 'DG11', 'DG12', 'DG16'];

/** Every image in a chip file, as it is stored. Throws `malformed`. */
export function imagesIn(name: FileName, bytes: Uint8Array): Image[] {
  if (BIOMETRIC_GROUPS.includes(name)) return parseBiometrics(bytes).flatMap(imagesOf);
  if (ELEMENT_GROUPS.includes(name))
    return parseElements(bytes).flatMap(({ image }) => image ?? []);
  const image = name === 'eID.DG14' ? parseEidGroup(14, bytes).image : undefined;
  return image ? [image] : [];
}
