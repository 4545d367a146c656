import { VidimusError } from '../../common/errors';
import { prepare, type Prepared } from './admit';
import { gather, type TrustInput } from './gather';
import { KNOWN_FORMS, recognise } from './recognise';

export interface ReadOptions {
  /** Throw for an input that yields nothing, instead of reporting it as skipped. */
  strict: boolean;
  onProgress?: ((items: number) => void) | undefined;
}

function unusableTrustFile(name: string, reason: string): VidimusError {
  return new VidimusError(
    'unusable-trust-file',
    `${name} cannot be used. ${reason}`,
    `Vidimus takes ${KNOWN_FORMS}.`,
  );
}

export async function readItems(
  inputs: readonly TrustInput[],
  { strict, onProgress }: ReadOptions,
): Promise<Prepared[]> {
  const items: Prepared[] = [];
  for (const input of inputs) {
    const source = typeof input === 'string' ? input : input.name;
    const start = items.length;
    try {
      for await (const file of gather(input)) {
        for (const item of 'type' in file ? [file] : recognise(file)) {
          items.push(prepare(item));
          onProgress?.(items.length);
        }
      }
    } catch (error) {
      if (strict || !(error instanceof VidimusError)) throw error;
      items.push({ type: 'skipped', source, code: error.code, reason: error.message });
    }
    if (items.length === start) {
      items.push({ type: 'skipped', source, code: 'unrecognised', reason: 'It holds no files.' });
    }
    const own = items.slice(start);
    const skipped = own.filter((item) => item.type === 'skipped');
    if (strict && skipped.length === own.length)
      throw unusableTrustFile(source, skipped[0]?.reason ?? '');
  }
  return items;
}
