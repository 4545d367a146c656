import * as z from 'zod/mini';

const wholeNumber = (min: number, max: number) => z.int().check(z.gte(min), z.lte(max));

export const settingsSchema = z.strictObject({
  /** The name of the desk's reader. Empty for whichever holds a card. */
  reader: z.string().check(z.maxLength(200)),
  stationName: z.string().check(z.maxLength(60)),
  /** `waive` lets a document pass when its state has no current revocation list in the store. */
  revocation: z.enum(['require', 'waive']),
  clearAfterSeconds: wholeNumber(5, 3600),
  sound: z.boolean(),
  theme: z.enum(['system', 'light', 'dark']),
  language: z.enum(['system', 'en', 'de']),
  journalRetentionDays: wholeNumber(1, 3650),
  journalPersonalData: z.boolean(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  reader: '',
  stationName: '',
  revocation: 'require',
  clearAfterSeconds: 60,
  sound: true,
  theme: 'system',
  language: 'system',
  journalRetentionDays: 90,
  journalPersonalData: false,
};

/** The settings in force, after the administrator's policy. */
export interface Configuration {
  settings: Settings;
  /** The settings that the policy fixes. */
  fixed: (keyof Settings)[];
  hideWorkbench: boolean;
  hideSimulator: boolean;
}
