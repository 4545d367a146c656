import type { JudgeOptions } from '../inspection/judge/judge';
import { loadTrust } from '../trust/load-trust';
import type { JudgingOptions } from './options';
import { printNote } from './output';

/** What the judge needs, from the options of `withJudgingOptions`. `at` is absent for "now". */
export async function judgingOf(
  options: JudgingOptions,
): Promise<Pick<JudgeOptions, 'trust' | 'policy'> & { at: Date | undefined }> {
  const trust = await loadTrust({
    files: options.trust,
    onSkipped: ({ source, reason }) => printNote(`Not trusted: ${source}: ${reason}`),
  });
  const policy = { revocation: options.waiveRevocation ? 'waive' : 'require' } as const;
  return { trust, policy, at: options.at };
}
