import type { Picture } from '../../shared/report';
import { imagesOf, parseBiometrics } from '../lds/biometrics';
import type { ChipFiles } from '../lds/files';
import { badImage } from '../lds/images/decoder';
import { toPicture } from '../lds/images/picture';

/** The face in DG2. Undefined without DG2. Throws `malformed`, `over-limit` or `bad-image`. */
export async function portraitOf({ DG2 }: ChipFiles): Promise<Picture | undefined> {
  if (!DG2) return undefined;
  const [image] = parseBiometrics(DG2).flatMap(imagesOf);
  if (!image) throw badImage('DG2 holds no JPEG or JPEG 2000 image');
  return toPicture(image);
}
