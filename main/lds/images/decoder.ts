import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { entryPath } from '../../common/entries';
import { VidimusError } from '../../common/errors';
import type { Image } from './image';

export type Decoded = Pick<Image, 'bytes' | 'width' | 'height'>;

const DECODING_MS = 20_000;
/** WebAssembly never gives memory back, so a worker is not kept after an image larger than this. */
const ORDINARY_PIXELS = 1_000_000;

/** It stays for the next portrait, which then need not wait for the decoder to be compiled. */
let idle: Worker | undefined;
let turn: Promise<unknown> = Promise.resolve();

/** Gives a PNG. Throws `bad-image`. Images take turns, so that memory holds one at a time. */
export function decodeJpeg2000(image: Image): Promise<Decoded> {
  const decoded = turn.then(() => decode(image));
  turn = decoded.catch(() => undefined);
  return decoded;
}

async function decode({ bytes, width, height }: Image): Promise<Decoded> {
  const worker = idle ?? new Worker(entryPath('jpeg2000')).on('error', () => undefined);
  idle = undefined;
  const signal = AbortSignal.timeout(DECODING_MS);
  try {
    worker.ref();
    worker.postMessage(new Uint8Array(bytes));
    const [decoded] = (await once(worker, 'message', { signal })) as [Decoded];
    if (width * height <= ORDINARY_PIXELS) idle = worker;
    return decoded;
  } catch (error) {
    const slow = `decoding it takes more than ${DECODING_MS / 1000} seconds`;
    throw badImage(
      signal.aborted ? slow : 'its JPEG 2000 data is damaged, or needs over 256 MB',
      error,
    );
  } finally {
    if (idle) idle.unref();
    else await worker.terminate();
  }
}

export function badImage(why: string, cause?: unknown): VidimusError {
  return new VidimusError(
    'bad-image',
    `The image cannot be shown: ${why}.`,
    'Compare the holder with the printed portrait.',
    { cause },
  );
}
