import * as z from 'zod/mini';
import type { ReadersState } from '../readers';
import { request } from './contract';

export const readersContract = {
  /** Reports the state at once and then at every change, until it is cancelled. */
  watch: request(z.undefined()).gives<undefined, ReadersState>(),
};
export type ReadersContract = typeof readersContract;
