import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');
export const OUT = resolve(ROOT, process.env.VIDIMUS_OUT || 'out');
export const CACHE = join(ROOT, '.cache');
export const CLI = join(OUT, 'cli/vidimus.cjs');
export const IS_ROOT = process.getuid?.() === 0;

/** A failure that the user can act on: it is printed without a stack. */
export class SetupError extends Error {}

/** @param {string} path */
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** @param {string} text */
export const say = (text) => console.error(text);

/**
 * Runs a program in the project's folder. Throws unless it succeeds.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} its standard output, if that is piped
 */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.status === 0) return String(result.stdout ?? '');
  const cause = result.error?.message ?? String(result.stderr ?? '').trim();
  throw new SetupError(`\`${[command, ...args].join(' ')}\` failed.${cause && `\n${cause}`}`);
}

/**
 * Runs the npm that started this script, which on Windows is no executable.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js')
    ? run(process.execPath, [script, ...args], options)
    : run('npm', args, { shell: process.platform === 'win32', ...options });
}

/**
 * Runs a script's body and exits with the code that it returns.
 * @param {() => Promise<number | undefined>} body
 */
export async function main(body) {
  try {
    process.exitCode = (await body()) ?? 0;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
