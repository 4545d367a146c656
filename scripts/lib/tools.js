import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ROOT, say } from './project.js';

/** @param {string} name */
const toolPath = (name) => join(ROOT, 'node_modules/.bin', name);

/** The slowest come first, so that the cores finish together. */
const CHECKS = [
  'eslint . --max-warnings 0',
  'vue-tsc -p tsconfig.json',
  'vue-tsc -p renderer/tsconfig.json',
  'prettier --check . --cache --log-level warn',
  'depcruise main renderer shared',
];

/** @param {string} check */
async function passes(check) {
  const started = Date.now();
  const [name = '', ...args] = check.split(' ');
  const tool = spawn(process.execPath, ['--max-old-space-size=3072', toolPath(name), ...args], {
    cwd: ROOT,
  });
  let output = '';
  for (const stream of [tool.stdout, tool.stderr]) stream.on('data', (text) => (output += text));
  const [code] = await once(tool, 'close');
  say(
    `${code === 0 ? 'ok    ' : 'FAILED'} ${check} (${Math.round((Date.now() - started) / 1000)} s)`,
  );
  if (code !== 0) say(output);
  return code === 0;
}

/** Lint, format, types and layers, side by side. Gives those that failed. */
export async function runChecks() {
  const queue = CHECKS.values();
  /** @type {string[]} */
  const failed = [];
  const lane = async () => {
    for (const check of queue) if (!(await passes(check))) failed.push(check);
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 3) }, lane));
  return failed;
}

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function runVitest(args, env) {
  const options = { cwd: ROOT, env: { ...process.env, ...env } };
  const command = [toolPath('vitest'), 'run', ...args];
  return spawnSync(process.execPath, command, { ...options, stdio: 'inherit' }).status ?? 1;
}
