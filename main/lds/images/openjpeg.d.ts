declare module '@cornerstonejs/codec-openjpeg/decodewasmjs' {
  export interface Decoder {
    delete(): void;
    getEncodedBuffer(length: number): Uint8Array;
    /** Each level halves both sides. Layer 0 means all layers. */
    decodeSubResolution(level: number, layer: number): void;
    calculateSizeAtDecompositionLevel(level: number): Record<'width' | 'height', number>;
    getFrameInfo(): Record<'width' | 'height' | 'bitsPerSample' | 'componentCount', number>;
    getDecodedBuffer(): Uint8Array;
  }

  export default function load(
    options: Record<'print' | 'printErr', (line: string) => void>,
  ): Promise<{ J2KDecoder: new () => Decoder }>;
}
