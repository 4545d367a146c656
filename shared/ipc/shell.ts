import * as z from 'zod/mini';
import type { Problem } from '../problem';
import type { Language } from '../countries';
import type { ScreenName } from '../screens';
import { type Configuration, settingsSchema } from '../settings';
import { request } from './contract';
import { fileFilter, type PickedFile } from './files';

export interface ShellState extends Configuration {
  language: Language;
  /** Why the settings or the policy could not be read. */
  problem: Problem | null;
  version: string;
  electronVersion: string;
  /** True on the outdated third-party Electron that stands in where the official one is missing. */
  fallbackRuntime: boolean;
  dataFolder: string;
}

/** From the native menu, or from the desktop when it opens a file with the app. */
export type ShellCommand =
  | { kind: 'show'; screen: ScreenName }
  | { kind: 'open'; files: PickedFile[] }
  | { kind: 'shortcuts' };

/** What the main process answers itself. Every other contract is served by the engine. */
export const shellContract = {
  state: request(z.undefined()).gives<ShellState>(),
  changeSettings: request(z.partial(settingsSchema)).gives<ShellState>(),
  commands: request(z.undefined()).gives<undefined, ShellCommand>(),
  pickFiles: request(
    z.object({
      title: z.optional(z.string()),
      filters: z.optional(z.array(fileFilter)),
      folders: z.optional(z.boolean()),
      multiple: z.optional(z.boolean()),
    }),
  ).gives<PickedFile[]>(),
  copy: request(z.string()).gives(),
};
export type ShellContract = typeof shellContract;
