// A worker thread that turns one JPEG 2000 image into a JPEG, which browsers and PDF readers show.
import { parentPort, workerData } from 'node:worker_threads';
import loadOpenJpeg from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import { encode } from 'jpeg-js';

/** No screen or page shows a portrait larger than this. */
const MAX_SIDE = 1600;
const QUALITY = 96;

async function convert(bytes: Uint8Array) {
  const silent = () => undefined;
  const decoder = new (await loadOpenJpeg({ print: silent, printErr: silent })).J2KDecoder();
  decoder.getEncodedBuffer(bytes.length).set(bytes);
  decoder.decode();
  const frame = decoder.getFrameInfo();
  const samples = decoder.getDecodedBuffer();
  const sampleBytes = frame.bitsPerSample > 8 ? 2 : 1;
  const expected = frame.width * frame.height * frame.componentCount * sampleBytes;
  if (expected === 0 || samples.length < expected) throw new Error('it holds no pixels');

  const sample = (index: number) => {
    const low = samples[index * sampleBytes] ?? 0;
    const value = sampleBytes === 1 ? low : low + 256 * (samples[index * 2 + 1] ?? 0);
    return (value * 255) / (2 ** frame.bitsPerSample - 1);
  };
  const step = Math.ceil(Math.max(frame.width, frame.height) / MAX_SIDE);
  const [width, height] = [Math.ceil(frame.width / step), Math.ceil(frame.height / step)];
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = (y * frame.width + x) * step * frame.componentCount;
      for (let colour = 0; colour < 3; colour++) {
        data[(y * width + x) * 4 + colour] = sample(
          pixel + (frame.componentCount < 3 ? 0 : colour),
        );
      }
    }
  }
  return { bytes: encode({ width, height, data }, QUALITY).data, width, height };
}

void convert(workerData as Uint8Array).then((picture) => parentPort?.postMessage(picture));
