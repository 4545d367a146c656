import type { Tolerance } from '../../../shared/report';
import type { ChipFiles } from '../../lds/files';
import type { Evidence } from '../evidence';

/** Files that someone else read. They say nothing about the chip that they came from. */
export function dumpEvidence(
  files: ChipFiles,
  origin: 'dump' | 'log' = 'dump',
  tolerances: Tolerance[] = [],
): Evidence {
  return { origin, recorded: false, files, refusedFiles: {}, proofs: {}, tolerances, trace: [] };
}
