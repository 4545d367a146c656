import { CLI } from '../../scripts/lib/project.js';
import { build } from '../../scripts/lib/targets.js';
import { runProgram, type RunOptions } from './process';
import { scratchFolder } from './scratch';

let built;

/** The built command line, which is rebuilt once for each test file if its sources have changed. */
export async function cliPath() {
  await (built ??= build(['cli']));
  return CLI;
}

/** Gives `{ code, stdout, stderr }`. The data folder is an empty one, unless `env` names another. */
export async function runCli(args: string[], options: RunOptions = {}) {
  const env = { VIDIMUS_HOME: scratchFolder(), ...options.env };
  return runProgram(process.execPath, [await cliPath(), ...args], { ...options, env });
}
