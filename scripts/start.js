// Installs and builds what is lacking, and opens the app. Arguments go to the app.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ensureDependencies } from './lib/dependencies.js';
import { ELECTRON_FLAGS, electronEnv, electronRuntime, FALLBACK_NOTICE } from './lib/electron.js';
import { CLI, IS_ROOT, main, OUT, say, SetupError } from './lib/project.js';
import { ensurePackages, PACKAGES } from './lib/system-packages.js';

const LINUX = process.platform === 'linux';

/** @param {string[]} [targets] */
const build = async (targets) => (await import('./lib/targets.js')).build(targets);

async function inspectWithoutWindow() {
  say('There is no display, so the window cannot open. This is the command line instead:\n');
  await build(['cli']);
  const args = ['inspect', '--specimen', 'pace-passport'];
  say(`    npx vidimus ${args.join(' ')}\n`);
  return spawnSync(process.execPath, [CLI, ...args], { stdio: 'inherit' }).status ?? 1;
}

/**
 * Chromium's sandbox needs user namespaces, or else its helper must belong to root.
 * @param {string} folder
 */
function checkSandbox(folder) {
  if (!LINUX || IS_ROOT) return;
  const helper = join(folder, 'chrome-sandbox');
  const { uid, mode } = statSync(helper);
  if ((uid === 0 && mode & 0o4000) || !spawnSync('unshare', ['-rn', 'true']).status) return;
  throw new SetupError(
    `This system does not let the window's sandbox start. To allow it, run:\n\n    sudo chown root "${helper}" && sudo chmod 4755 "${helper}"\n`,
  );
}

async function openWindow() {
  const runtime = electronRuntime();
  if (runtime.fallback) say(FALLBACK_NOTICE);
  checkSandbox(runtime.folder);
  await build();

  const args = [...ELECTRON_FLAGS, join(OUT, 'app'), ...process.argv.slice(2)];
  const app = spawn(runtime.executable, args, {
    // npm has moved to the project's folder. A file's name is meant from where the user stands.
    cwd: resolve(process.env.INIT_CWD ?? '.'),
    env: electronEnv(),
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let log = '';
  app.stderr.on('data', (text) => (log = `${log}${text}`.slice(-4000)));
  let asked = false;
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
    process.on(signal, () => (asked = app.kill(signal)));
  }
  app.on('spawn', () => say('Vidimus is running. Close its window, or press Ctrl+C, to end it.'));

  const [code] = await once(app, 'close');
  if (code === 0 || asked) return 0;
  if (/Missing X server|platform failed to initialize/i.test(log)) return inspectWithoutWindow();
  throw new SetupError(`The app ended unexpectedly. Its last output was:\n${log}`);
}

await main(async () => {
  const display = !LINUX || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
  // What is lacking may only be needed for real readers, so it is no reason to stop.
  ensurePackages([...PACKAGES.readers, ...(display ? PACKAGES.window : [])]);
  ensureDependencies();
  return display ? openWindow() : inspectWithoutWindow();
});
