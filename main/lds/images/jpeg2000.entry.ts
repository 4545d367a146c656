// A worker thread that turns JPEG 2000 images into PNG, which browsers and PDF readers show.
import { parentPort } from 'node:worker_threads';
import loadOpenJpeg, { type Decoder } from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import { findImages } from './image';
import { encodePng } from './png';

interface Memory {
  buffer: ArrayBuffer;
  grow: (this: Memory, pages: number) => number;
}

/** No screen or page shows a portrait larger than this. */
const MAX_SIDE = 1600;

const MAX_MEMORY_BYTES = 256 * 2 ** 20;
const PAGE_BYTES = 65_536;

// A hundred bytes can ask the decoder for gigabytes, and a worker's limits leave WebAssembly out.
const memory = (globalThis as unknown as { WebAssembly: { Memory: { prototype: Memory } } })
  .WebAssembly.Memory.prototype;
const { grow } = memory;
memory.grow = function (pages) {
  if (this.buffer.byteLength + pages * PAGE_BYTES > MAX_MEMORY_BYTES)
    throw new RangeError('Too large.');
  return grow.call(this, pages);
};

const silent = () => undefined;
const loading = loadOpenJpeg({ print: silent, printErr: silent });

function convert(decoder: Decoder, bytes: Uint8Array) {
  decoder.getEncodedBuffer(bytes.length).set(bytes);
  // The decoder's own way to read the header decodes every pixel.
  const side = Math.max(1, ...findImages(bytes).flatMap((it) => [it.width, it.height]));
  let level = Math.max(0, Math.ceil(Math.log2(side / MAX_SIDE)));
  decoder.decodeSubResolution(level, 0);
  // The image may hold fewer resolutions.
  while (level > 0 && decoder.getDecodedBuffer().length === 0)
    decoder.decodeSubResolution(--level, 0);
  const frame = { ...decoder.getFrameInfo(), ...decoder.calculateSizeAtDecompositionLevel(level) };
  const samples = decoder.getDecodedBuffer();
  const sampleBytes = frame.bitsPerSample > 8 ? 2 : 1;
  const expected = frame.width * frame.height * frame.componentCount * sampleBytes;
  if (expected === 0 || samples.length < expected) throw new Error('it holds no pixels');

  const scale = 255 / (2 ** frame.bitsPerSample - 1);
  const sample = (index: number) => {
    const low = samples[index * sampleBytes] ?? 0;
    const value = sampleBytes === 1 ? low : low + 256 * (samples[index * 2 + 1] ?? 0);
    return value * scale;
  };
  const step = Math.ceil(Math.max(frame.width, frame.height) / MAX_SIDE);
  const [width, height] = [Math.ceil(frame.width / step), Math.ceil(frame.height / step)];
  const data = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = (y * frame.width + x) * step * frame.componentCount;
      for (let colour = 0; colour < 3; colour++) {
        data[(y * width + x) * 3 + colour] = sample(
          pixel + (frame.componentCount < 3 ? 0 : colour),
        );
      }
    }
  }
  // Nothing of this holder's face may stay behind for a damaged image to show.
  samples.fill(0);
  return { bytes: encodePng(width, height, data), width, height };
}

// A failure ends the worker, since it may have left the decoder's memory in any state.
parentPort?.on('message', (bytes: Uint8Array) => {
  void loading.then(({ J2KDecoder }) => {
    const decoder = new J2KDecoder();
    parentPort?.postMessage(convert(decoder, bytes));
    decoder.delete();
  });
});
