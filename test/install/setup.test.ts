import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startDisplay } from '../../scripts/lib/display.js';
import { electronRuntime, unpackFallback } from '../../scripts/lib/electron.js';
import { ROOT } from '../../scripts/lib/project.js';
import { runProgram, stopProcess } from '../support/process';
import { descendants, isRunning } from '../support/process-tree';
import { scratchFolder } from '../support/scratch';

const START = join(ROOT, 'scripts/start.js');
const NO_DISPLAY = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };

describe('npm start', () => {
  test('opens the app, names a fallback runtime, and ends with all its processes', async () => {
    const display = await startDisplay();
    onTestFinished(display.stop);
    const env = { ...process.env, DISPLAY: display.name, VIDIMUS_HOME: scratchFolder() };
    const start = spawn(process.execPath, [START], { env });
    onTestFinished(() => stopProcess(start));
    let said = '';
    start.stderr.on('data', (text) => (said += text));

    // The page asks for the readers, so their host shows that it has loaded.
    const commands = () => descendants(start.pid).map(({ command }) => command);
    await expect
      .poll(() => commands().join(), { timeout: 50_000, interval: 200 })
      .toContain('reader-host');
    expect(said.includes('not for a border post')).toBe(electronRuntime().fallback);

    const children = descendants(start.pid);
    start.kill('SIGINT');
    expect((await once(start, 'exit'))[0]).toBe(0);
    await expect.poll(() => children.filter(({ pid }) => isRunning(pid)).length).toBe(0);
  });

  test.each([
    ['no display', NO_DISPLAY],
    ['a display that cannot be opened', { ...NO_DISPLAY, DISPLAY: 'none' }],
  ])('with %s, inspects a specimen on the command line', async (_, env) => {
    const { code, stdout, stderr } = await runProgram(process.execPath, [START], { env });
    expect(stderr).toContain('There is no display');
    expect(stdout).toMatch(/SPECIMEN[^]*sod\.signature\s+successful/);
    expect(code).toBe(0);
  });
});

describe('system packages', () => {
  /** Asks for two packages on a mock system that has the first, as root or not by a user namespace. */
  async function ensure(user: string) {
    const bin = scratchFolder();
    const mock = (name, body) =>
      writeFileSync(join(bin, name), `#!/bin/sh\n${body}`, { mode: 0o755 });
    writeFileSync(
      join(bin, 'installed'),
      'installed libgtk-3-0t64 libgtk-3-0 (= 3.24)\nconfig-files pcscd\n',
    );
    writeFileSync(join(bin, 'log'), '');
    mock('dpkg-query', `cat ${bin}/installed`);
    mock('apt-get', `echo "$@" >> ${bin}/log; echo installed pcscd >> ${bin}/installed`);
    const script = `import { ensurePackages } from './scripts/lib/system-packages.js';
      console.log(ensurePackages(['libgtk-3-0', 'pcscd']));`;
    const node = [process.execPath, '--input-type=module', '-e', script];
    const env = { PATH: `${bin}:${process.env.PATH}` };
    const result = await runProgram('unshare', [user, ...node], { cwd: ROOT, env });
    return { ...result, apt: readFileSync(join(bin, 'log'), 'utf8') };
  }

  test('root gets what is missing from apt', async () => {
    const { stdout, apt } = await ensure('--map-user=0');
    expect(apt).toMatch(/update\n.* install -y --no-install-recommends pcscd\n$/);
    expect(stdout).toMatch(/true/);
  });

  test('anyone else gets the line to run', async () => {
    const { stdout, stderr, apt } = await ensure('--map-user=1000');
    expect(stderr).toContain('sudo apt-get install --no-install-recommends pcscd\n');
    expect([stdout, apt]).toEqual([expect.stringMatching(/false/), '']);
  });
});

test('a fallback Electron with another hash is not unpacked', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'other.tgz'), 'something else');
  expect(() => unpackFallback(join(folder, 'other.tgz'), join(folder, 'electron'))).toThrow(
    /pinned hash/,
  );
  expect(readdirSync(folder)).toEqual(['other.tgz']);
});
