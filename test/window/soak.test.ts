import { expect, onTestFinished, test } from 'vitest';
import { loadSpecimen } from '../../main/simulator/specimens';
import { startRig } from '../rig';
import { hostsOf } from '../rig/readers';
import { deskResult, inspectAtDesk, specimenTrustFiles } from '../rig/station';
import { runCli } from '../support/cli';
import { describeProcess, descendants, isRunning } from '../support/process-tree';
import { launchWindow } from '../support/window';

/** `npm run soak` makes it 2,000. */
const COUNT = Number(process.env.VIDIMUS_SOAK ?? 20);
const TENTH = Math.ceil(COUNT / 10);

/** Chromium's heaps and caches take about a thousand inspections to reach their size. */
const JUDGES_MEMORY = COUNT >= 2000;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(pid: number) {
  const processes = [describeProcess(pid), ...descendants(pid)];
  const total = (field) => Math.round(processes.reduce((sum, it) => sum + it[field], 0));
  return {
    processes: processes.length,
    handles: total('handles'),
    threads: total('threads'),
    megabytes: total('megabytes'),
  };
}

test(
  `${COUNT} inspections in a row leave nothing behind`,
  { timeout: 60_000 + COUNT * 5000 },
  async () => {
    const rig = await startRig();
    onTestFinished(() => rig.stop());
    const specimen = loadSpecimen('pace-passport');
    await rig.insert(specimen.open());
    const { app, page, home, errors, screenshot, close } = await launchWindow({ env: rig.env });
    onTestFinished(async ({ task }) => {
      if (task.result.state === 'fail') await screenshot('soak-failed').catch(() => undefined);
      await close();
    });
    await runCli(['trust', 'import', '--yes', ...specimenTrustFiles()], {
      env: { VIDIMUS_HOME: home },
    });
    const { pid } = app.process();

    const samples = [];
    for (let done = 1; done <= COUNT; done++) {
      // Four of five go through pcscd. The fifth is a forgery in the built-in simulator.
      if (done % 5 === 2) {
        await page.getByRole('button', { name: /portrait/i }).click();
        expect(await deskResult(page)).toBe('failed');
      } else {
        expect(await inspectAtDesk(page, specimen.info.can)).toBe('successful');
      }
      await page.keyboard.press('Escape');
      await page.getByTestId('verdict').waitFor({ state: 'detached' });
      samples.push(measure(pid));
      if (process.env.VIDIMUS_SOAK && done % TENTH === 0)
        console.log(done, JSON.stringify(samples.at(-1)));
    }

    const quarter = (n, field) =>
      median(samples.slice(((n - 1) * COUNT) >> 2, (n * COUNT) >> 2).map((it) => it[field]));
    const growth = (field) => quarter(4, field) - quarter(2, field);
    if (process.env.VIDIMUS_SOAK) {
      for (const field of Object.keys(samples[0])) {
        console.log(`Median ${field} by quarter:`, ...[1, 2, 3, 4].map((n) => quarter(n, field)));
      }
    }
    // Half the run lies between the two, so even the short run shows one handle lost each time.
    expect(growth('processes')).toBeLessThanOrEqual(0);
    // Chromium's shared memory for decoded pictures adds up to some twenty, and gives them back.
    expect(growth('handles')).toBeLessThan(8 + COUNT / 100);
    expect(growth('threads')).toBeLessThan(8);
    if (JUDGES_MEMORY) expect(quarter(4, 'megabytes') / quarter(2, 'megabytes')).toBeLessThan(1.05);

    // The window outlives its reader host.
    process.kill(hostsOf(rig, pid)[0].pid, 'SIGKILL');
    await rig.insert(specimen.open());
    await page.locator('[data-awaited=key]').waitFor();
    expect(await inspectAtDesk(page, specimen.info.can)).toBe('successful');
    expect(errors).toEqual([]);

    const children = descendants(pid);
    await close();
    await expect
      .poll(() => children.filter((child) => isRunning(child.pid)).map((child) => child.command))
      .toEqual([]);
  },
);
