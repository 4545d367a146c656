import { setImmediate } from 'node:timers/promises';
import type { Report } from '../../../shared/report';
import { toProblem } from '../../common/errors';
import { type Candidate, type Opening } from '../dump/documents';
import { dumpEvidence } from '../dump/evidence';
import { candidatesAt } from '../dump/paths';
import type { Evidence } from '../evidence';
import { judge, type JudgeOptions } from '../judge/judge';

export interface VerifyOptions extends JudgeOptions, Opening {
  /** Ends the batch before its next document. */
  signal?: AbortSignal | undefined;
}

export interface Judged {
  report: Report;
  /** Absent if the item could not be read. Its report is then `aborted`, and its problem says why. */
  evidence?: Evidence;
}

export interface Verified extends Judged {
  /** How many items are known to follow. It grows when one of them turns out to hold several. */
  remaining: number;
  /** Reads and judges the item anew, for a caller that did not keep its evidence. */
  again: () => Promise<Judged | undefined>;
}

/**
 * Judges saved inspections, dumps as folders or zips, lone security objects, and folders or zips of
 * these, in order and one at a time. It never throws, and a bad item does not stop the rest.
 */
export async function* verifyPaths(
  paths: readonly string[],
  options: VerifyOptions,
): AsyncGenerator<Verified> {
  const waiting = candidatesAt(paths, options).reverse();
  for (let next = waiting.pop(); next && !options.signal?.aborted; next = waiting.pop()) {
    const outcome = await settle(next, options);
    if (Array.isArray(outcome)) outcome.reverse().forEach((member) => waiting.push(member));
    else yield { ...outcome, remaining: waiting.length, again: repeating(next, options) };
    // Lets a request to cancel arrive.
    await setImmediate();
  }
}

function repeating(candidate: Candidate, options: JudgeOptions): Verified['again'] {
  return async () => {
    const outcome = await settle(candidate, options);
    return Array.isArray(outcome) ? undefined : outcome;
  };
}

async function settle(candidate: Candidate, options: JudgeOptions): Promise<Judged | Candidate[]> {
  const { source } = candidate;
  try {
    const evidence = await candidate.open();
    if (Array.isArray(evidence)) return evidence;
    return { report: { ...judge(evidence, options), source }, evidence };
  } catch (error) {
    const unread = { ...dumpEvidence({}), problem: toProblem(error) };
    return { report: { ...judge(unread, options), source } };
  }
}
