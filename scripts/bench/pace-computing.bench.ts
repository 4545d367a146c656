import type { PaceCombination } from '../../main/crypto/suites';
import { paceOffer } from '../../main/simulator/documents/features';
import { timeOpenPaceTerminal } from '../../test/rig/openpace';
import { jobFor, profile, timeInFreshProcess } from './link.bench';
import type { Timing } from './link-replay';
import { median, ratio, type Row } from './row';

type Waits = Pick<Timing, 'waits'>;

const TARGET = 2.5;
const TARGET_GROUP = 13;
/** brainpoolP256r1, P-256, brainpoolP384r1, brainpoolP512r1 and DH-2048. */
const GROUPS = [TARGET_GROUP, 12, 16, 17, 2];
const OPENPACE_RUNS = 5;

export async function measure(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const combination of GROUPS.flatMap((id) => paceOffer('GM', 'AES-128', id))) {
    rows.push(...(await compare(combination)));
  }
  return rows;
}

/** From each answer in PACE being due to the next command: overrunning the chip's time counts. */
function waitsInPace({ waits }: Timing): Waits {
  return { waits: waits.filter((_, index) => waits[index - 1]?.[0].startsWith('PACE')) };
}

/** The two terminals take turns, so that both meet the same load. */
async function compare(combination: PaceCombination): Promise<Row[]> {
  const { suite, parameters } = combination;
  const hasTarget = parameters.id === TARGET_GROUP;
  const job = await jobFor('pace-passport', (blueprint) => (blueprint.pace = [combination]));
  const first: Waits[] = [];
  const afterWarmUp: Waits[] = [];
  const later: Waits[] = [];
  const openPace: number[] = [];
  while (first.length < (hasTarget ? 7 : 3)) {
    const waits = timeInFreshProcess(job).map(waitsInPace);
    first.push(...waits.slice(0, 1));
    later.push(...waits.slice(1));
    if (hasTarget) {
      const recordings = job.recordings.slice(0, 1);
      afterWarmUp.push(
        ...timeInFreshProcess({ ...job, recordings, warmUp: true }).map(waitsInPace),
      );
    }
    openPace.push(...timeOpenPaceTerminal(suite.oid, parameters.id, OPENPACE_RUNS));
  }

  const base = median(openPace);
  const row = (which: string, runs: Waits[]): Row => {
    const ms = median(runs.map(({ waits }) => waits.reduce((sum, [, wait]) => sum + wait, 0)));
    const met = hasTarget ? ms <= TARGET * base : undefined;
    const figures = `${ms.toFixed(1)} ms against OpenPACE's ${base.toFixed(1)}: ${ratio(ms, base)}`;
    return {
      measure: `Computing that the chip waits for in PACE-GM on ${parameters.name}, ${which}`,
      result: met === false ? `${figures} (${profile(runs)})` : figures,
      target: hasTarget ? `at most ${TARGET}x` : '',
      met,
    };
  };
  const firstReads = [
    row('first read of a cold process', first),
    row("first read after the window's warm-up", afterWarmUp),
  ];
  return [...(hasTarget ? firstReads : []), row('later reads', later)];
}
