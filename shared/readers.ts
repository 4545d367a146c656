import type { Problem } from './problem';

/**
 * - `starting`: nothing is known yet
 * - `ready`: there is at least one reader
 * - `no-library`: the PC/SC library, or the addon that is built against it, is not installed
 * - `no-service`: the smart card service does not run, or does not answer
 * - `no-permission`: the service refuses this user
 * - `no-reader`: the service runs, and no reader is plugged in
 */
export type ReadersStatus =
  'starting' | 'ready' | 'no-library' | 'no-service' | 'no-permission' | 'no-reader';

export interface ReaderInfo {
  name: string;
  /** `mute` is a card that does not answer. */
  card: 'absent' | 'present' | 'mute';
  /** Grows with each card that is newly laid down, and at no other time. */
  cardCount: number;
  /** The card's answer to reset, in hex. */
  atr?: string;
}

export interface ReadersState {
  status: ReadersStatus;
  readers: ReaderInfo[];
  /** Cause and remedy, with the status as its code. Absent while `starting` or `ready`. */
  problem?: Problem;
}
