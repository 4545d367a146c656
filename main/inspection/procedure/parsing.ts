import { VidimusError } from '../../common/errors';

/**
 * The procedure parses a file only to learn what to do next. If it cannot, it goes on with
 * `fallback`: the file is in the evidence, where the judge meets the same fault and names it.
 */
export function orElse<T, Fallback>(parse: () => T, fallback: Fallback): T | Fallback {
  try {
    return parse();
  } catch (error) {
    if (error instanceof VidimusError) return fallback;
    throw error;
  }
}
