import type { Picture } from '../../../shared/report';
import { toBase64 } from '../../common/bytes';
import { badImage, decodeJpeg2000 } from './decoder';
import { checkImageLimits, type Image } from './image';

/** Throws `over-limit` or `bad-image`. It never blocks, and a hostile image harms only a worker. */
export async function toPicture(image: Image): Promise<Picture> {
  checkImageLimits(image);
  if (image.format === 'WSQ') throw badImage('WSQ is not displayed');
  const { bytes, width, height } =
    image.format === 'JPEG2000' ? await decodeJpeg2000(image) : image;
  const type = image.format === 'JPEG' ? 'jpeg' : 'png';
  return { url: `data:image/${type};base64,${toBase64(bytes)}`, width, height };
}
