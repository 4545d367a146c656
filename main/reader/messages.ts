// What the supervisor and the reader host say to each other. It is JSON, with bytes in base64,
// because the two may run on different versions of V8.

export type Operation =
  | { kind: 'connect' | 'reset' | 'disconnect'; reader: string }
  | { kind: 'transmit'; reader: string; command: string };

export type ToHost = Operation & { id: number };

/** A reader as PC/SC describes it. */
export interface Slot {
  name: string;
  card: 'absent' | 'present' | 'mute';
  /** The service's count of insertions and removals, which shows a swap between two reports. */
  events: number;
  atr: string;
}

export type FromHost =
  | { kind: 'alive' }
  | { kind: 'slots'; slots: Slot[] }
  /** A monitor has ended, and the addon cannot start it again. Open links may still work. */
  | { kind: 'stale' }
  | { kind: 'no-library' }
  | { kind: 'no-context'; code: number }
  | { kind: 'done'; id: number; response?: string }
  | { kind: 'failed'; id: number; code: number };

export const HEARTBEAT_MS = 500;
