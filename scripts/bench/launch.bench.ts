import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { startDisplay } from '../lib/display.js';
import { ELECTRON_FLAGS, electronEnv, electronRuntime } from '../lib/electron.js';
import { OUT, ROOT, run } from '../lib/project.js';
import { median, ratio, type Row } from './row';

const PAIRS = 15;
const STALL_RUNS = 3;
const VIDIMUS = { PROBE_APP: join(OUT, 'app/main.cjs') };

interface Launch {
  ms: number;
  /** The longest blocks of the main process, before and after the window became usable. */
  atLaunch: number;
  atWork: number;
}

async function launch(env: NodeJS.ProcessEnv): Promise<Launch> {
  const { executable } = electronRuntime();
  const args = [...ELECTRON_FLAGS, '--disable-gpu', join(__dirname, 'launch-probe.cjs')];
  const start = performance.now();
  const child = spawn(executable, args, {
    env: electronEnv(env),
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 120_000,
  });
  const closed = once(child, 'close');
  let ms = NaN;
  let stalls: Omit<Launch, 'ms'> | undefined;
  for await (const line of createInterface(child.stdout)) {
    if (line === 'usable') ms = performance.now() - start;
    else stalls = JSON.parse(line) as typeof stalls;
  }
  await closed;
  if (!stalls) throw new Error('The window did not become usable.');
  return { ms, ...stalls };
}

export async function measure(): Promise<Row[]> {
  run(process.execPath, [join(ROOT, 'scripts/build.js'), 'app', 'renderer']);
  const display = await startDisplay();
  const home = mkdtempSync(join(tmpdir(), 'launch-'));
  const common = { DISPLAY: display.name, VIDIMUS_HOME: home, XDG_CONFIG_HOME: home };

  /** Launches the two in turn, so that both meet the same load. */
  async function compare(pairs: number, env = {}) {
    const empty: Launch[] = [];
    const ours: Launch[] = [];
    for (let pair = 0; pair < pairs; pair++) {
      empty.push(await launch({ ...common, ...env }));
      ours.push(await launch({ ...common, ...env, ...VIDIMUS }));
    }
    return { empty, ours };
  }

  try {
    await compare(1);
    const timed = await compare(PAIRS);
    const [empty, ours] = [
      median(timed.empty.map(({ ms }) => ms)),
      median(timed.ours.map(({ ms }) => ms)),
    ];
    const watched = await compare(STALL_RUNS, { PROBE_WORK: '1' });
    const atWork = Math.max(...watched.ours.map((it) => it.atWork));
    const [emptyStall, ourStall] = [watched.empty, watched.ours].map((runs) =>
      median(runs.map((it) => it.atLaunch)).toFixed(0),
    );
    return [
      {
        measure: 'Launch to a usable window, against an empty Electron window',
        result: `${ratio(ours, empty)} (${ours.toFixed(0)} ms against ${empty.toFixed(0)} ms)`,
        target: 'at most 1.5x',
        met: ours <= 1.5 * empty,
      },
      {
        measure: 'Longest block of the main process once the window is usable',
        result: `${atWork.toFixed(0)} ms`,
        target: 'at most 50 ms',
        met: atWork <= 50,
      },
      {
        measure: 'The same before that, while Electron starts and makes the window',
        result: `${ourStall} ms (the empty window: ${emptyStall} ms)`,
        target: 'at most 50 ms',
        met: Number(ourStall) <= 50,
      },
    ];
  } finally {
    display.stop();
    rmSync(home, { recursive: true, force: true });
  }
}
