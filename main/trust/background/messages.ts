import type { Problem } from '../../../shared/problem';
import type { ImportProgress, NewRoot } from '../../../shared/trust';
import type { Jobs } from './jobs';

export type ToWorker =
  { id: number; job: keyof Jobs; input: unknown } | { id: number; confirmed: readonly string[] };

export type FromWorker = { id: number } & (
  { progress: ImportProgress } | { roots: NewRoot[] } | { result: unknown } | { problem: Problem }
);
