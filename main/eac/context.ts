import type { Tolerance } from '../../shared/report';
import type { Random } from '../common/random';
import type { Observer } from '../trace/observer';

/** What one run of a protocol takes from its caller, and tells it. */
export interface ProtocolContext {
  random: Random;
  observe?: Observer | undefined;
  /** Names the exchanges that follow, such as `PACE step 2`. */
  step?: ((name: string) => void) | undefined;
  /** Told of each departure from the standard that the run worked around. */
  tolerate?: ((tolerance: Tolerance) => void) | undefined;
}
