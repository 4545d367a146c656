import type { SkippedEntry } from '../../shared/trust';
import { admit, type Prepared } from './import/admit';
import { recognise, type TrustFile } from './import/recognise';
import { TrustView } from './trust-view';

/**
 * `base` and these files, for one run. Naming a file stands for confirming its roots; everything
 * else is checked as in an import, and distrust in `base` holds.
 */
export function withTrustFiles(
  base: TrustView,
  files: readonly (TrustFile | Prepared)[],
  onSkipped?: (skipped: SkippedEntry) => void,
): TrustView {
  const items = files.flatMap((file) => ('type' in file ? [file] : [...recognise(file)]));
  const { admitted, skipped } = admit(items, base, { confirm: () => true });
  for (const entry of skipped) onSkipped?.(entry);
  return new TrustView([...base.sources, admitted]);
}
