import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Picture } from '../../../shared/report';
import { toBase64 } from '../../common/bytes';
import { entryPath } from '../../common/entries';
import { VidimusError } from '../../common/errors';
import { checkImageLimits, type Image } from './image';

const DECODING_MS = 10_000;

/** Throws `over-limit` or `bad-image`. It never blocks, and a hostile image harms only a worker. */
export async function toPicture(image: Image): Promise<Picture> {
  const { format } = image;
  checkImageLimits(image);
  if (format === 'WSQ') throw badImage('WSQ is not displayed');

  const shown = format === 'JPEG2000' ? await decodeInWorker(image.bytes) : image;
  const type = format === 'PNG' ? 'png' : 'jpeg';
  const url = `data:image/${type};base64,${toBase64(shown.bytes)}`;
  return { url, width: shown.width, height: shown.height };
}

type Decoded = Pick<Image, 'bytes' | 'width' | 'height'>;

async function decodeInWorker(bytes: Uint8Array): Promise<Decoded> {
  const worker = new Worker(entryPath('jpeg2000'), { workerData: new Uint8Array(bytes) });
  const signal = AbortSignal.timeout(DECODING_MS);
  try {
    const [decoded] = (await once(worker, 'message', { signal })) as [Decoded];
    return decoded;
  } catch (error) {
    const slow = `decoding it takes more than ${DECODING_MS / 1000} seconds`;
    throw badImage(signal.aborted ? slow : 'its JPEG 2000 data is damaged', error);
  } finally {
    worker.on('error', () => undefined);
    await worker.terminate();
  }
}

export function badImage(why: string, cause?: unknown): VidimusError {
  return new VidimusError(
    'bad-image',
    `The image cannot be shown: ${why}.`,
    'Compare the holder with the printed portrait. "vidimus decode --images" exports what is stored.',
    { cause },
  );
}
