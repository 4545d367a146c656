import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  unlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.js';

/**
 * Works around a fault of `npm install --global GIT-URL`. npm runs a second `npm install` in its
 * temporary clone, which inherits `--global`: it moves aside the folder that the first is filling,
 * and leaves a link to the clone, which is soon deleted. This puts the folder back.
 * @returns {boolean} whether this is that second install
 */
export function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: preparing, npm_config_global_prefix: prefix } = process.env;
  if (!preparing || !prefix) return false;
  const modules = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const home = join(modules, 'vidimus');
  const isLink = existsSync(home) && lstatSync(home).isSymbolicLink();
  if (!isLink || realpathSync(home) !== realpathSync(ROOT)) return false;

  unlinkSync(home);
  const movedAside = readdirSync(modules).find((name) => name.startsWith('.vidimus-'));
  if (movedAside) renameSync(join(modules, movedAside), home);
  else mkdirSync(home);
  // Whatever the first install unpacked meanwhile went through the link.
  const strays = join(ROOT, 'node_modules');
  if (existsSync(strays)) cpSync(strays, join(home, 'node_modules'), { recursive: true });
  return true;
}
