import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Problem } from '../../shared/problem';
import {
  type Configuration,
  DEFAULT_SETTINGS,
  type Settings,
  settingsSchema,
} from '../../shared/settings';
import { hasCode, toProblem, VidimusError } from '../common/errors';
import { writeAtomic } from '../common/files';
import { dataFolder } from '../common/home';
import { policyPath, readPolicy, type StationPolicy, STRICTEST_POLICY } from './policy';
import { readSettingsFile, SETTINGS_FORMAT } from './settings-file';

const fileSchema = z.strictObject({
  format: z.literal(SETTINGS_FORMAT),
  settings: z.partial(settingsSchema),
});

/** The user's settings under the administrator's policy. */
export class StationSettings {
  #own: Partial<Settings> = {};
  #policy: StationPolicy = STRICTEST_POLICY;
  #policyProblem: Problem | undefined;
  #settingsProblem: Problem | undefined;
  #lastChange: Promise<unknown> = Promise.resolve();

  private constructor(private readonly path: string) {}

  /** Never throws: what cannot be read becomes `problem`, and safe values stand in for it. */
  static async load(folder = dataFolder(), policy = policyPath()): Promise<StationSettings> {
    const station = new StationSettings(join(folder, 'settings.json'));
    try {
      station.#policy = await readPolicy(policy);
    } catch (error) {
      station.#policyProblem = toProblem(error);
    }
    try {
      station.#own = await station.#read();
    } catch (error) {
      station.#settingsProblem = toProblem(error);
    }
    return station;
  }

  get problem(): Problem | null {
    return this.#policyProblem ?? this.#settingsProblem ?? null;
  }

  get configuration(): Configuration {
    const { settings: fixed = {}, hideWorkbench = false, hideSimulator = false } = this.#policy;
    return {
      settings: { ...DEFAULT_SETTINGS, ...this.#own, ...fixed },
      fixed: Object.keys(fixed) as (keyof Settings)[],
      hideWorkbench,
      hideSimulator,
    };
  }

  /** Throws `fixed-by-policy`, `newer-format` or `unwritable-file`, and then changes nothing. */
  change(change: Partial<Settings>): Promise<void> {
    const done = this.#lastChange.then(() => this.#write(change));
    this.#lastChange = done.catch(() => undefined);
    return done;
  }

  async #read(): Promise<Partial<Settings>> {
    return (await readSettingsFile(this.path, fileSchema))?.settings ?? {};
  }

  async #write(change: Partial<Settings>): Promise<void> {
    const fixed = this.configuration.fixed.find((name) => name in change);
    if (fixed) {
      throw new VidimusError(
        'fixed-by-policy',
        `The policy of this station fixes the setting ${fixed}.`,
        'Ask your administrator.',
      );
    }
    const stored = await this.#read().catch(async (error: unknown) => {
      if (!hasCode(error, 'bad-settings')) throw error;
      await rename(this.path, `${this.path}.damaged`);
      return {};
    });
    // By way of JSON, so that an undefined value falls back to its default.
    const text = JSON.stringify(
      { format: SETTINGS_FORMAT, settings: { ...stored, ...change } },
      null,
      2,
    );
    await writeAtomic(this.path, `${text}\n`);
    this.#own = fileSchema.parse(JSON.parse(text)).settings;
    this.#settingsProblem = undefined;
  }
}
