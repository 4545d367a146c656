import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { cliPath, runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

it.each([
  [[], 'a command is missing'],
  [['inspct'], 'Did you mean inspect?'],
  [['verify'], "missing required argument 'path'"],
  [['readers', '--loud'], 'See "vidimus readers --help".'],
])('ends wrong usage %j with exit code 2 and a remedy', async (args, words) => {
  const { code, stdout, stderr } = await runCli(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(words);
});

it('gives an error as JSON when JSON is asked for', async () => {
  const { code, stdout } = await runCli(['decode', 'no-such-file', '--json']);
  expect(code).toBe(2);
  expect(JSON.parse(stdout).error).toMatchObject({ code: 'unreadable-file' });
});

it('keeps the verdict as its exit code when nobody reads its output', async () => {
  const home = scratchFolder();
  const args = ['inspect', '--specimen', 'bac-passport', '--save', `${home}/read.vidimus`];
  const child = spawn(process.execPath, [await cliPath(), ...args], {
    env: { ...process.env, VIDIMUS_HOME: home },
  });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
