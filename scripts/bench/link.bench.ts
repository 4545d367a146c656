import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { toHex } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { readChip } from '../../main/inspection/procedure/read-chip';
import type { Blueprint } from '../../main/simulator/blueprint';
import { loadSpecimen, type Specimen } from '../../main/simulator/specimens';
import { parseKeyInput } from '../../shared/mrz-input';
import type { Job, Recording, Timing } from './link-replay';
import { median, ratio, type Row } from './row';

const MOST_OVER_LINK = 1.03;
const PROCESSES = 5;
const READS_EACH = 3;

async function record(specimen: Specimen): Promise<Recording> {
  const input = parseKeyInput(specimen.info.mrz);
  if (input.kind !== 'mrz') throw new Error('The specimen has no MRZ.');
  const password = { type: 'mrz', ...input.key } as const;
  const chip = specimen.open();
  const randoms: string[] = [];
  const { trace } = await readChip(
    {
      // What the terminal does while the chip is busy must draw its randomness in the same order.
      transmit: (command) =>
        nextTurn()
          .then(nextTurn)
          .then(() => chip.transmit(command)),
      reset: () => chip.reset(),
      close: () => chip.close(),
    },
    {
      password,
      random(length) {
        const bytes = systemRandom(length);
        randoms.push(toHex(bytes));
        return bytes;
      },
    },
  );
  return { password, randoms, exchanges: trace };
}

export async function jobFor(name: string, change?: (blueprint: Blueprint) => void): Promise<Job> {
  const specimens = Array.from({ length: READS_EACH }, (_, index) =>
    loadSpecimen(name, {
      customize(blueprint) {
        blueprint.document.number = `UT000000${index}`;
        change?.(blueprint);
      },
    }),
  );
  const recordings: Recording[] = [];
  for (const specimen of specimens) recordings.push(await record(specimen));
  const { csca, crl } = loadSpecimen(name).trust;
  return { trust: [csca, crl].map(toHex), recordings };
}

export function timeInFreshProcess(job: Job): Timing[] {
  const input = JSON.stringify(job);
  const output = execFileSync(process.execPath, [join(__dirname, 'link-replay.cjs')], { input });
  return JSON.parse(output.toString()) as Timing[];
}

/** The steps before which the chip waited longest, as medians. */
export function profile(timings: Pick<Timing, 'waits'>[]): string {
  return (timings[0]?.waits ?? [])
    .map(([step], i) => ({ step, ms: median(timings.map(({ waits }) => waits[i]?.[1] ?? 0)) }))
    .sort((a, b) => b.ms - a.ms)
    .slice(0, 3)
    .map(({ step, ms }) => `${ms.toFixed(1)} ms before ${step}`)
    .join(', ');
}

function row(measure: string, timings: Timing[]): Row {
  const link = median(timings.map(({ linkMs }) => linkMs));
  const over = median(timings.map(({ verdictMs, linkMs }) => verdictMs - linkMs));
  const met = link + over <= link * MOST_OVER_LINK;
  const figures = `${Math.round(link + over)} ms against ${Math.round(link)}`;
  const result = `${figures}: ${ratio(link + over, link, 3)}${met ? '' : ` (${profile(timings)})`}`;
  return { measure, result, target: `at most ${MOST_OVER_LINK}x`, met };
}

export async function measure(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const name of ['pace-passport', 'cam-passport']) {
    const job = await jobFor(name);
    const inProcesses = (variant: Job) =>
      Array.from({ length: PROCESSES }, () => timeInFreshProcess(variant));
    const window = inProcesses({ ...job, warmUp: true });
    const commandLine = inProcesses({ ...job, recordings: job.recordings.slice(0, 1) });
    const measure = `Time to verdict for \`${name}\` over the modelled link`;
    rows.push(
      row(
        `${measure}, first read after the window's start`,
        window.flatMap((reads) => reads.slice(0, 1)),
      ),
      row(
        'The same, later reads',
        window.flatMap((reads) => reads.slice(1)),
      ),
      row('The same, first read without the rehearsal, as on the command line', commandLine.flat()),
    );
  }
  return rows;
}
