declare module '@cornerstonejs/codec-openjpeg/decodewasmjs' {
  export interface Decoder {
    delete(): void;
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getFrameInfo(): Record<'width' | 'height' | 'bitsPerSample' | 'componentCount', number>;
    getDecodedBuffer(): Uint8Array;
  }

  export default function load(
    options: Record<'print' | 'printErr', (line: string) => void>,
  ): Promise<{ J2KDecoder: new () => Decoder }>;
}
