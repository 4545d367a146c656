import { setImmediate } from 'node:timers/promises';
import type { Report } from '../../../shared/report';
import { toProblem } from '../../common/errors';
import { type Candidate, candidateOf, type Opening } from '../dump/documents';
import { dumpEvidence } from '../dump/evidence';
import { onDisk } from '../dump/sources';
import type { Evidence } from '../evidence';
import { judge, type JudgeOptions } from '../judge/judge';

export interface VerifyOptions extends JudgeOptions, Opening {
  /** Ends the batch before its next document. */
  signal?: AbortSignal | undefined;
}

export interface Verified {
  report: Report;
  /** Absent if the item could not be read. Its report is then `aborted`, and its problem says why. */
  evidence?: Evidence;
  /** How many items are known to follow. It grows when one of them turns out to hold several. */
  remaining: number;
}

/**
 * Judges saved inspections, dumps as folders or zips, lone security objects, and folders or zips of
 * these, in order and one at a time. It never throws, and a bad item does not stop the rest.
 */
export function verifyPaths(paths: readonly string[], options: VerifyOptions) {
  const open = (source: string) => async () => candidateOf(onDisk(source), options).open();
  return verifyAll(
    paths.map((source) => ({ source, open: open(source) })),
    options,
  );
}

export async function* verifyAll(
  candidates: readonly Candidate[],
  options: VerifyOptions,
): AsyncGenerator<Verified> {
  const waiting = [...candidates].reverse();
  for (let next = waiting.pop(); next && !options.signal?.aborted; next = waiting.pop()) {
    const outcome = await settle(next, options);
    if (Array.isArray(outcome)) outcome.reverse().forEach((member) => waiting.push(member));
    else yield { ...outcome, remaining: waiting.length };
    // Lets a request to cancel arrive.
    await setImmediate();
  }
}

async function settle(candidate: Candidate, options: JudgeOptions) {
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
