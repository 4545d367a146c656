import { VidimusError } from '../common/errors';

/** Throws `newer-format` if the parsed JSON of `path` states a format above `known`. */
export function refuseNewerFormat(content: unknown, known: number, path: string): void {
  const format = (content as { format?: unknown } | null)?.format;
  if (typeof format !== 'number' || format <= known) return;
  throw new VidimusError(
    'newer-format',
    `${path} is in format ${format}, from a newer version of Vidimus.`,
    'Update Vidimus. The file was left as it is.',
  );
}
