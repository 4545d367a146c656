import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { fromHex, toHex } from '../../main/common/bytes';
import type { CardLink } from '../../main/iso7816/card-link';
import { inspect } from '../../main/station/inspect';
import { warmUp } from '../../main/station/warm-up';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';
import type { Password } from '../../shared/inspection';
import type { Exchange } from '../../shared/trace';

// A process of its own, so that its first read finds nothing compiled or computed. The chip's
// answers are recorded ones, so all that runs here is the terminal.

export interface Recording {
  password: Password;
  /** What the terminal drew, in hex. */
  randoms: string[];
  exchanges: Exchange[];
}

export interface Job {
  /** The CSCA and its CRL, in hex. */
  trust: string[];
  /** Of different documents, so that a later read cannot reuse what an earlier one verified. */
  recordings: Recording[];
  /** Starts as the window does, which rehearses before the first document. */
  warmUp?: boolean;
}

export interface Timing {
  verdictMs: number;
  linkMs: number;
  /** How long the chip waited before each command, and then the verdict took. */
  waits: [step: string, ms: number][];
}

const BITS_PER_MS = 424;
const COMMAND_MS = 10;
const KEY_OPERATION_MS = 150;
const TIMER_SLACK_MS = 2;
const IDLE_MS = 500;

/** Steps 2 and 3 of PACE, Chip Authentication and Active Authentication each count as one. */
function modelledMs({ command, response, step }: Exchange): number {
  const usesKey = /^..8[68]/.test(command) && !/^PACE step [14]/.test(step);
  const bits = (command.length + response.length) * 4;
  return bits / BITS_PER_MS + COMMAND_MS + (usesKey ? KEY_OPERATION_MS : 0);
}

async function timeRead({ password, randoms, exchanges }: Recording, trust: TrustView) {
  const waits: Timing['waits'] = [];
  const start = performance.now();
  let [sent, drawn, due] = [0, 0, start];
  const link: CardLink = {
    async transmit(command) {
      const now = performance.now();
      const exchange = exchanges[sent++];
      if (!exchange || toHex(command) !== exchange.command) throw new Error('The replay diverged.');
      waits.push([exchange.step, now - due]);
      due = now + modelledMs(exchange);
      const response = fromHex(exchange.response);
      await sleep(due - performance.now() - TIMER_SLACK_MS);
      while (performance.now() < due) await nextTurn();
      return response;
    },
    reset: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
  const { report } = await inspect({
    source: { reader: 'modelled' },
    readers: { connect: () => Promise.resolve(link) },
    options: { password },
    random: () => fromHex(randoms[drawn++] ?? ''),
    trust,
  });
  const end = performance.now();
  if (report.result !== 'successful') throw new Error(report.headline);
  waits.push(['the verdict', end - due]);
  const linkMs = exchanges.reduce((sum, exchange) => sum + modelledMs(exchange), 0);
  return { verdictMs: end - start, linkMs, waits };
}

async function main(): Promise<void> {
  const job = JSON.parse(await text(process.stdin)) as Job;
  const files = job.trust.map((hex) => ({ name: 'specimen', bytes: fromHex(hex) }));
  const trust = withTrustFiles(new TrustView(), files);
  if (job.warmUp) await warmUp().then(() => sleep(IDLE_MS));
  const timings: Timing[] = [];
  for (const recording of job.recordings) timings.push(await timeRead(recording, trust));
  process.stdout.write(JSON.stringify(timings));
}

void main();
