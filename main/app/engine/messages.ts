import type { Call, Reply } from '../../../shared/ipc/wire';
import type { Problem } from '../../../shared/problem';
import type { Language } from '../../../shared/countries';
import type { Configuration } from '../../../shared/settings';
import type { SaveOptions } from './handle';

/** What only the main process can do, and so does for the engine. */
export type Errand = { kind: 'save-path'; options: SaveOptions } | { kind: 'pdf'; html: string };

/** Sent with each call, so that the engine never works from outdated settings. */
export interface CallSetting extends Configuration {
  language: Language;
  sealKey: Uint8Array;
}

export type ToEngine =
  | { kind: 'call'; call: Call; setting: CallSetting }
  | { kind: 'cancel'; id: string }
  | { kind: 'errand-done'; id: number; value?: unknown; problem?: Problem }
  | { kind: 'stop' };

export type FromEngine =
  { kind: 'reply'; reply: Reply } | { kind: 'errand'; id: number; errand: Errand };
