import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe } from 'vitest';

/** Published vectors and sample files. They are other people's, so they lie beside the project. */
const FOLDER = resolve(import.meta.dirname, '../../../shared');

export const hasReference = existsSync(join(FOLDER, 'samples/expected.json'));

if (!hasReference && process.env.CI === 'true') {
  throw new Error(`The reference material is missing: CI needs it in ${FOLDER}.`);
}

/** Like `describe`. Without the reference material the body never runs and shows as skipped. */
export function describeWithReference(name: string, body: () => void) {
  if (hasReference) describe(name, body);
  else describe.skip(name, () => undefined);
}

export const referencePath = (path: string) => join(FOLDER, path);
export const referenceBytes = (path: string) => new Uint8Array(readFileSync(referencePath(path)));
export const referenceJson = (path: string) =>
  JSON.parse(readFileSync(referencePath(path), 'utf8'));
