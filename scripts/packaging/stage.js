import { chmodSync, cpSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { thirdPartyNotices } from '../lib/notices.js';
import { OUT, readJson, ROOT, SetupError } from '../lib/project.js';
import { build } from '../lib/targets.js';

/** The addons, and what they require. */
const ADDONS = ['pcsclite', 'bindings', 'file-uri-to-path', 'pkcs11js'];

const SHELL_LAUNCHER = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")/${process.platform === 'darwin' ? 'Resources' : 'resources'}
exec "$here/node/node" "$here/app.asar.unpacked/out/cli/vidimus.cjs" "$@"
`;
const WINDOWS_LAUNCHER =
  '@"%~dp0resources\\node\\node.exe" "%~dp0resources\\app.asar.unpacked\\out\\cli\\vidimus.cjs" %*\r\n';

/** The Node that compiled the addons runs the reader host and the command line. @param {string} folder */
function stageNode(folder) {
  const home = dirname(process.execPath);
  const licence = ['LICENSE', '../LICENSE', '../share/doc/nodejs/copyright']
    .map((path) => join(home, path))
    .find((path) => existsSync(path));
  // A distribution's Node is a small stub for a shared library, which the package would lack.
  if (!licence || statSync(process.execPath).size < 20e6) {
    throw new SetupError('This Node cannot be carried in a package. Use a build from nodejs.org.');
  }
  cpSync(process.execPath, join(folder, process.platform === 'win32' ? 'node.exe' : 'node'));
  cpSync(licence, join(folder, 'LICENSE'), { dereference: true });
}

/** @param {string} source @param {string} folder */
function stageAddon(source, folder) {
  if (!existsSync(source)) {
    throw new SetupError(`The addon ${basename(source)} is not built. Run \`npm ci\` to see why.`);
  }
  const needed = (/** @type {string} */ path) =>
    statSync(path).isDirectory()
      ? !/^(src|test|examples|includes|node_modules|obj(\.target)?|\.deps)$/.test(basename(path))
      : /\.(c?js|node)$|^package\.json$/.test(relative(source, path));
  cpSync(source, folder, { recursive: true, filter: needed });
}

/**
 * Lays out what electron-builder.yml names.
 * @param {string} folder
 */
export async function stage(folder) {
  const inputs = await build();
  for (const part of ['app', 'renderer', 'cli', 'workers', 'resources']) {
    cpSync(join(OUT, part), join(folder, 'out', part), { recursive: true });
  }
  const { name, productName, version, description, license } = readJson(join(ROOT, 'package.json'));
  const author = 'The Vidimus project';
  const manifest = { name, productName, version, description, license, author };
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, main: 'out/app/main.cjs' }),
  );

  stageNode(join(folder, 'node'));
  const addons = ADDONS.map((addon) => join(ROOT, 'node_modules', addon));
  for (const addon of addons) stageAddon(addon, join(folder, 'addons', basename(addon)));

  const beside = join(folder, 'beside');
  mkdirSync(beside);
  cpSync(join(ROOT, 'LICENSE'), join(beside, 'LICENSE.vidimus.txt'));
  writeFileSync(join(beside, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices([...inputs, ...addons]));
  if (process.platform === 'win32') writeFileSync(join(beside, 'vidimus.cmd'), WINDOWS_LAUNCHER);
  else {
    writeFileSync(join(beside, 'vidimus'), SHELL_LAUNCHER);
    chmodSync(join(beside, 'vidimus'), 0o755);
  }
  return manifest;
}
