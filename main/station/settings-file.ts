import { existsSync } from 'node:fs';
import type { ZodMiniType } from 'zod/mini';
import { VidimusError } from '../common/errors';
import { readBounded } from '../common/files';
import { decodeText } from '../common/text';
import { refuseNewerFormat } from './stored-format';

export const SETTINGS_FORMAT = 1;
const MAX_BYTES = 1024 * 1024;

/**
 * Reads the settings or the policy, both of which people edit by hand. Undefined if there is no
 * such file. Throws `newer-format`, `bad-settings` naming the entry, or `unreadable-file`.
 */
export async function readSettingsFile<T>(path: string, schema: ZodMiniType<T>) {
  if (!existsSync(path)) return undefined;
  const refuse = (fault: string) =>
    new VidimusError('bad-settings', `${path} ${fault}.`, 'Correct the file and start again.');

  const text = decodeText(await readBounded(path, MAX_BYTES));
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    throw refuse('is not valid JSON');
  }
  refuseNewerFormat(content, SETTINGS_FORMAT, path);
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `the unknown entry ${issue.keys.join(', ')}`
      : `no valid ${issue.path.join('.') || 'content'}`,
  );
  throw refuse(`has ${faults.join(' and ')}`);
}
