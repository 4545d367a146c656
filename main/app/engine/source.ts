import type { Source } from '../../../shared/inspection';
import type { Configuration } from '../../../shared/settings';
import { VidimusError } from '../../common/errors';

/** The page hides what the policy hides, but the page is not what enforces it. */
export function allowedSource(source: Source, { hideSimulator }: Configuration): Source {
  if (!hideSimulator || !('specimen' in source)) return source;
  throw new VidimusError(
    'fixed-by-policy',
    'The policy of this station does not allow specimens.',
    'Ask your administrator.',
  );
}
