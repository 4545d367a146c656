import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/project.js';
import { scratchFolder } from '../support/scratch';
import { mustRun, specimenOnReader } from './installed';

const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
const env = { JOBS: 'max', CXXFLAGS: '-O0' };
const desk = specimenOnReader();

describe("npm pack's tarball", { timeout: 300_000 }, () => {
  const project = scratchFolder();

  beforeAll(async () => {
    const [{ filename }] = JSON.parse(
      await mustRun('npm', ['pack', '--json', '--pack-destination', project], { cwd: ROOT }),
    );
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await mustRun('npm', [...INSTALL, `./${filename}`], { cwd: project, env });
  }, 300_000);

  test('inspects through pcscd', async () => {
    const report = await desk.inspectWith(join(project, 'node_modules/.bin/vidimus'));
    expect(report.result).toBe('successful');
  });

  test("is a library with types: the manual's example compiles and runs", async () => {
    const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
    const example = /```ts\n([^]*?)```/.exec(manual)[1];
    const misuse =
      '// @ts-expect-error: not a source\nexport const wrong = () => inspect({ source: 1, trust });';
    writeFileSync(join(project, 'example.ts'), `${example}\n${misuse}`);
    const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
    const tsc = ['--strict', '--module', 'nodenext', '--lib', 'es2023', ...types, 'example.ts'];
    await mustRun(join(ROOT, 'node_modules/.bin/tsc'), tsc, { cwd: project });

    const args = ['example.js', desk.can, ...desk.trustFiles];
    const printed = await mustRun(process.execPath, args, { cwd: project, env: desk.rig.env });
    expect(printed).toMatch(/^successful ERIKSSON/);
  });
});

test('a git URL installs globally and inspects through pcscd', { timeout: 400_000 }, async () => {
  // A repository of the work tree as it is, committed or not.
  const repository = scratchFolder();
  const git = (...args) =>
    mustRun('git', [`--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args], { cwd: ROOT });
  await mustRun('git', ['init', '--bare', repository]);
  await git('add', '--all');
  await git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Test',
  );

  const prefix = scratchFolder();
  await mustRun('npm', [...INSTALL, '--global', '--prefix', prefix, `git+file://${repository}`], {
    env,
  });
  expect((await desk.inspectWith(join(prefix, 'bin/vidimus'))).result).toBe('successful');
});
