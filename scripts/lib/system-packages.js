import { spawnSync } from 'node:child_process';
import { IS_ROOT, say } from './project.js';

/** Debian's and Ubuntu's names, by what they are needed for. */
export const PACKAGES = {
  readers: ['pcscd', 'libpcsclite-dev', 'g++', 'make', 'python3'],
  window: ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxss1', 'fonts-dejavu-core'],
  tests: [
    ...['xvfb', 'iproute2', 'vsmartcard-vpcd', 'pcsc-tools', 'git', 'openssl', 'libssl-dev'],
    ...['libeac-dev', 'openpace', 'opensc', 'softhsm2', 'mrtdreader', 'ausweisapp2', 'tshark'],
    'poppler-utils',
  ],
};

/** @param {string} command @param {string[]} args */
const outputOf = (command, args) =>
  spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }).stdout;

/**
 * Those of the packages that are not installed. None, on a system without dpkg.
 * @param {string[]} names
 */
function missing(names) {
  const listing = outputOf('dpkg-query', ['-Wf', '${db:Status-Status} ${Package} ${Provides}\n']);
  if (!listing) return [];
  const lines = listing.split('\n').filter((line) => line.startsWith('installed '));
  const installed = new Set(lines.flatMap((line) => line.split(/[ ,]+/)));
  return names.filter((name) => !installed.has(name));
}

/** Newer releases have renamed some libraries for their 64-bit time. @param {string} name */
const currentName = (name) =>
  /^lib.*\d$/.test(name) && outputOf('apt-cache', ['show', `${name}t64`]) ? `${name}t64` : name;

/** @param {string[]} args */
function aptGet(args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const patient = ['-qq', '-o', 'DPkg::Lock::Timeout=120'];
  spawnSync('apt-get', [...patient, ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

/**
 * As root, installs what is missing. Otherwise, or if that fails, prints the line that does.
 * @param {string[]} names
 * @returns {boolean} whether they are all there now
 */
export function ensurePackages(names) {
  let lacking = missing(names);
  if (lacking.length > 0 && IS_ROOT) {
    say(`Installing ${lacking.join(', ')}...`);
    aptGet(['update']);
    aptGet(['install', '-y', '--no-install-recommends', ...lacking.map(currentName)]);
    lacking = missing(names);
  }
  if (lacking.length === 0) return true;
  const line = `sudo apt-get install --no-install-recommends ${lacking.map(currentName).join(' ')}`;
  say(`Some system packages are missing. To install them, run:\n\n    ${line}\n`);
  return false;
}
