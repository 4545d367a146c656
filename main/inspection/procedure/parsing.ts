import { toProblem, VidimusError } from '../../common/errors';
import { parseCardSecurity } from '../../lds/card-security';
import { parseDg14, type SecurityInfo } from '../../lds/security-infos';
import type { Evidence } from '../evidence';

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

export function dg14Infos({ files: { DG14 } }: Evidence): SecurityInfo[] {
  return DG14 ? orElse(() => parseDg14(DG14), []) : [];
}

export function cardSecurityInfos({ files }: Evidence): SecurityInfo[] {
  const file = files['EF.CardSecurity'];
  return file ? orElse(() => parseCardSecurity(file).infos, []) : [];
}

/** Notes in the evidence why the key for a proof cannot be used. */
export function unlessUnusable<T>(
  { proofs }: Evidence,
  proof: 'aa' | 'ca',
  parse: () => T,
): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof VidimusError)) throw error;
    proofs.unusable = { ...proofs.unusable, [proof]: toProblem(error) };
    return undefined;
  }
}
