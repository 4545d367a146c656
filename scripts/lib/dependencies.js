import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { npm, readJson, ROOT, say, SetupError } from './project.js';

const MODULES = join(ROOT, 'node_modules');

/** Says what the addons were last built with, so that a build that cannot work is tried once. */
const ATTEMPT = join(MODULES, '.addons-tried');

function checkNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  throw new SetupError(`Vidimus needs Node 20.19 or later, and this is ${process.version}.`);
}

function matchesLockFile() {
  const record = join(MODULES, '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(join(ROOT, 'package-lock.json')).packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/** Whether the PC/SC addon is there, and was compiled for this Node. */
function readerAddonLoads() {
  return spawnSync(process.execPath, ['-e', "require('pcsclite')"], { cwd: ROOT }).status === 0;
}

function toolchain() {
  const tools = ['/usr/include/PCSC/winscard.h', '/usr/bin/g++', '/usr/bin/make'];
  return [process.version, ...tools.filter((path) => existsSync(path))].join(' ');
}

/** @param {string[]} [more] further flags for `npm ci` */
export function install(more = []) {
  say('Installing the npm packages...');
  const prefix = dirname(dirname(process.execPath));
  const env = {
    // With the headers that came with Node, node-gyp downloads none.
    ...(existsSync(join(prefix, 'include/node/node.h')) && { npm_config_nodedir: prefix }),
    JOBS: 'max',
    ...process.env,
    VIDIMUS_SKIP_PREPARE: '1',
  };
  const wanted = ['--include=dev', '--include=optional', '--global=false', '--location=project'];
  const quiet = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  npm(['ci', ...wanted, ...quiet, ...more], { env, stdio: ['ignore', 2, 2] });
}

/** Installs the npm packages if they are absent or outdated, or if the addons can now be built. */
export function ensureDependencies() {
  checkNode();
  const tried = existsSync(ATTEMPT) && readFileSync(ATTEMPT, 'utf8') === toolchain();
  if (matchesLockFile() && (tried || readerAddonLoads())) return;
  install();
  writeFileSync(ATTEMPT, toolchain());
}
