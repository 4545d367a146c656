import images from '../../../resources/specimens/images.json';
import { fromBase64 } from '../../common/bytes';
import { remembered } from './keys';

/** The sizes at which resources/specimens/draw.js draws, in pixels. */
export const PORTRAIT = { width: 413, height: 531 } as const;
export const BIOMETRIC_SIDE = 256;

export type ImageName = keyof typeof images;

export const imageNamed = remembered((name: ImageName) => fromBase64(images[name]));

export const isJpeg = (image: Uint8Array): boolean => image[0] === 0xff && image[1] === 0xd8;
