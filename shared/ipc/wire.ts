import type { Problem } from '../problem';
import type { PickedFile } from './files';

/** The only IPC channels. Every request of every screen travels inside `call`. */
export const CHANNELS = {
  call: 'vidimus:call',
  cancel: 'vidimus:cancel',
  reply: 'vidimus:reply',
  drop: 'vidimus:drop',
} as const;

export interface Call {
  id: string;
  contract: string;
  request: string;
  input: unknown;
}

/** Any number of `progress` replies, then one `done` or `failed`. */
export type Reply = { id: string } & (
  | { kind: 'progress'; value: unknown }
  | { kind: 'done'; value: unknown }
  | { kind: 'failed'; problem: Problem }
);

/** All that the preload script gives the page, as `window.vidimus`. */
export interface Bridge<DroppedFile> {
  call: (call: Call) => void;
  cancel: (id: string) => void;
  onReply: (listener: (reply: Reply) => void) => void;
  /** Only a file that the user dragged in has a path, so the page cannot name one itself. */
  admit: (files: DroppedFile[]) => Promise<PickedFile[]>;
}
