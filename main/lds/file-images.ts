import { orUndefined } from './attempt';
import { imagesOf, parseBiometrics } from './biometrics';
import { parseElements } from './details';
import { parseEidGroup } from './eid';
import type { ChipFiles, FileName } from './files';
import { extensionOf, type Image } from './images/image';

const MAX_IMAGES = 100;

export const BIOMETRIC_GROUPS: FileName[] = ['DG2', 'DG3', 'DG4'];
export const ELEMENT_GROUPS: FileName[] = ['DG5', 'DG7', 'DG11', 'DG12', 'DG16'];

/** Every image in the files as it is stored, by a file name such as `DG3-2.wsq`. */
export function imageFiles(files: ChipFiles): Map<string, Uint8Array> {
  const entries = Object.entries(files).flatMap(([name, bytes]) => {
    const images = (bytes && orUndefined(() => imagesIn(name as FileName, bytes))) ?? [];
    return images
      .slice(0, MAX_IMAGES)
      .map((image, i) => [`${name}-${i + 1}.${extensionOf(image)}`, image.bytes] as const);
  });
  return new Map(entries);
}

function imagesIn(name: FileName, bytes: Uint8Array): Image[] {
  if (BIOMETRIC_GROUPS.includes(name)) return parseBiometrics(bytes).flatMap(imagesOf);
  if (ELEMENT_GROUPS.includes(name))
    return parseElements(bytes).flatMap(({ image }) => image ?? []);
  const image = name === 'eID.DG14' ? parseEidGroup(14, bytes).image : undefined;
  return image ? [image] : [];
}
