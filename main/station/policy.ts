import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { settingsSchema } from '../../shared/settings';
import { readSettingsFile, SETTINGS_FORMAT } from './settings-file';

// Strict, so that a misspelt restriction is an error and not a restriction that never applies.
const policySchema = z.strictObject({
  format: z.literal(SETTINGS_FORMAT),
  settings: z.optional(z.partial(settingsSchema)),
  hideWorkbench: z.optional(z.boolean()),
  hideSimulator: z.optional(z.boolean()),
});
export type StationPolicy = Omit<z.infer<typeof policySchema>, 'format'>;

/** In force while the policy cannot be read: a damaged file must not unlock anything. */
export const STRICTEST_POLICY: StationPolicy = {
  settings: { revocation: 'require', journalPersonalData: false },
  hideWorkbench: true,
  hideSimulator: true,
};

function systemPolicyPath(): string {
  if (process.platform === 'win32') return join('C:\\ProgramData', 'Vidimus', 'policy.json');
  if (process.platform === 'darwin') return '/Library/Application Support/Vidimus/policy.json';
  return '/etc/vidimus/policy.json';
}

/** `VIDIMUS_POLICY` is for trying a policy out. It cannot replace the administrator's. */
export function policyPath(env = process.env, system = systemPolicyPath()): string {
  return existsSync(system) || !env.VIDIMUS_POLICY ? system : env.VIDIMUS_POLICY;
}

export async function readPolicy(path: string): Promise<StationPolicy> {
  return (await readSettingsFile(path, policySchema)) ?? {};
}
