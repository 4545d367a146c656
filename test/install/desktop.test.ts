import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startDisplay } from '../../scripts/lib/display.js';
import { ELECTRON_FLAGS, electronRuntime } from '../../scripts/lib/electron.js';
import { CACHE, ROOT } from '../../scripts/lib/project.js';
import { inspectAtDesk } from '../rig/station';
import { runProgram, stopProcess } from '../support/process';
import { scratchFolder } from '../support/scratch';
import { mustRun, specimenOnReader } from './installed';

const { fallback } = electronRuntime();
const desk = specimenOnReader();
const dist = scratchFolder();
const made = (extension) =>
  join(
    dist,
    readdirSync(dist).find((name) => name.endsWith(extension)),
  );
const makePackage = (...args) =>
  runProgram(process.execPath, [join(ROOT, 'scripts/package.js'), ...args]);

beforeAll(async () => {
  const result = await makePackage('--fallback-runtime', '--no-compression', '--output', dist);
  expect(result.code, result.stdout + result.stderr).toBe(0);
}, 300_000);

test.runIf(fallback)('a package on the fallback runtime needs the flag, and says so', async () => {
  const { code, stderr } = await makePackage('--output', dist);
  expect(code).toBe(1);
  expect(stderr).toContain('npm run package -- --fallback-runtime');
  expect(readdirSync(dist)).toEqual(Array(2).fill(expect.stringContaining('-fallback-runtime.')));
});

test('the tarball inspects through pcscd', async () => {
  const folder = scratchFolder();
  await mustRun('tar', ['-xf', made('.tar'), '-C', folder, '--strip-components=1']);
  expect((await desk.inspectWith(join(folder, 'vidimus'))).result).toBe('successful');
});

describe('the .deb', () => {
  // dpkg installs below this folder, and checks the dependencies against the system's packages.
  const root = scratchFolder();
  const text = (path) => readFileSync(join(root, path), 'utf8');

  beforeAll(async () => {
    cpSync('/var/lib/dpkg/status', join(root, 'var/lib/dpkg/status'));
    const options = [`--root=${root}`, '--force-not-root', '--force-unsafe-io', '--log=/dev/null'];
    const env = { PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
    await mustRun('dpkg', [...options, '--install', made('.deb')], { env });
  });

  test('has its desktop entry, icon, file type, dependencies and licences', async () => {
    const entry = text('usr/share/applications/vidimus.desktop');
    expect(existsSync(join(root, /^Exec=(\S+) %F$/m.exec(entry)[1]))).toBe(true);
    expect(entry).toContain('MimeType=application/x-vidimus;');
    expect(text('usr/share/mime/packages/vidimus.xml')).toContain('pattern="*.vidimus"');
    expect(existsSync(join(root, 'usr/share/icons/hicolor/256x256/apps/vidimus.png'))).toBe(true);
    expect(await mustRun('dpkg-deb', ['--field', made('.deb'), 'Depends'])).toMatch(/\bpcscd\b/);
    expect(statSync(join(root, 'opt/vidimus/chrome-sandbox')).mode & 0o7777).toBe(0o4755);

    expect(text('usr/share/doc/vidimus/copyright')).toContain('MIT License');
    const notices = text('usr/share/doc/vidimus/THIRD-PARTY-NOTICES.txt');
    for (const name of [
      '@noble/curves ',
      '@vue/runtime-core ',
      'pcsclite ',
      'variable/inter ',
      'is OpenJPEG',
    ]) {
      expect(notices).toContain(name);
    }
  });

  test("has Electron's fuses set", async () => {
    const wire = await getCurrentFuseWire(join(root, 'opt/vidimus/vidimus-app'));
    const isOn = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
    const fuses = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ];
    expect(fuses.filter(isOn)).toEqual(['OnlyLoadAppFromAsar']);
  });

  test('inspects through pcscd on the command line, and writes a PDF', async () => {
    const vidimus = join(root, 'usr/bin/vidimus');
    const [saved, pdf] = ['read.vidimus', 'read.pdf'].map((name) => join(scratchFolder(), name));
    expect((await desk.inspectWith(vidimus, '--save', saved)).result).toBe('successful');
    await mustRun(vidimus, [
      'verify',
      saved,
      '--pdf',
      pdf,
      ...desk.trustFiles.flatMap((file) => ['--trust', file]),
    ]);
    expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF[^]*\/Subtype \/Image/);
  });

  test('inspects through pcscd in its window', async () => {
    const display = await startDisplay();
    onTestFinished(display.stop);
    const env = { ...desk.rig.env, VIDIMUS_HOME: scratchFolder() };
    await mustRun(join(root, 'usr/bin/vidimus'), ['trust', 'import', '--yes', ...desk.trustFiles], {
      env,
    });

    // The fuses shut out Playwright's usual way in. With no PATH, only the package's Node can run.
    const flags = [...ELECTRON_FLAGS, '--disable-gpu', '--remote-debugging-port=0'];
    const app = spawn(join(root, 'usr/bin/vidimus-app'), flags, {
      env: { ...env, DISPLAY: display.name, HOME: scratchFolder(), PATH: '/nonexistent' },
    });
    onTestFinished(() => stopProcess(app));
    let log = '';
    app.stderr.on('data', (chunk) => (log += chunk));
    await expect.poll(() => log, { timeout: 40_000 }).toMatch(/ws:\/\/\S+\n/);
    const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(log)[0], { noDefaults: true });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));

    expect(await inspectAtDesk(page, desk.can)).toBe('successful');
    await page.screenshot({ path: join(CACHE, 'screenshots/installed-deb.png') });
  });
});
