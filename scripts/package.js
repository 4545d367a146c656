// Makes the desktop packages for the system that it runs on.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureDependencies } from './lib/dependencies.js';
import { electronRuntime, FALLBACK_NOTICE } from './lib/electron.js';
import { CACHE, main, ROOT, run, say, SetupError } from './lib/project.js';
import { ensurePackages, PACKAGES } from './lib/system-packages.js';

const USAGE = 'Usage: npm run package -- [--fallback-runtime] [--no-compression] [--output FOLDER]';

function readOptions() {
  try {
    return parseArgs({
      options: {
        'fallback-runtime': { type: 'boolean' },
        'no-compression': { type: 'boolean' },
        output: { type: 'string' },
      },
    }).values;
  } catch (error) {
    throw new SetupError(`${/** @type {Error} */ (error).message}\n${USAGE}`);
  }
}

/**
 * Runs electron-builder on the staged app, and gives the folder of its results.
 * @param {string} staged
 * @param {import('./lib/electron.js').Runtime} runtime
 */
async function runBuilder(staged, runtime) {
  const { build } = await import('electron-builder');
  const output = `${staged}-built`;
  await build({
    projectDir: staged,
    publish: 'never',
    config: {
      extends: join(ROOT, 'electron-builder.yml'),
      directories: { output },
      electronDist: runtime.folder,
      electronVersion: runtime.version,
      ...(!runtime.fallback && { electronFuses: { grantFileProtocolExtraPrivileges: false } }),
      // The loader that opens a checkout has no place in a package.
      afterExtract: ({ appOutDir }) =>
        rmSync(join(appOutDir, 'resources/app'), { recursive: true, force: true }),
    },
  });
  return output;
}

await main(async () => {
  const options = readOptions();
  if (!ensurePackages(PACKAGES.readers))
    throw new SetupError('A package needs them for its addons.');
  ensureDependencies();
  const runtime = electronRuntime();
  if (runtime.fallback && !options['fallback-runtime']) {
    throw new SetupError(
      `${FALLBACK_NOTICE}\nTo make a package of it all the same: npm run package -- --fallback-runtime`,
    );
  }

  const dist = options.output
    ? resolve(process.env.INIT_CWD ?? '.', options.output)
    : join(ROOT, 'dist');
  for (const folder of [dist, CACHE]) mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'package-'));
  try {
    const manifest = await (await import('./packaging/stage.js')).stage(join(scratch, 'app'));
    const built = await runBuilder(join(scratch, 'app'), runtime);
    if (process.platform !== 'linux') {
      for (const name of readdirSync(built).filter((file) => /\.(exe|dmg)$/.test(file))) {
        cpSync(join(built, name), join(dist, name));
        say(`Made ${join(dist, name)}`);
      }
      return 0;
    }

    const mark = runtime.fallback ? '-fallback-runtime' : '';
    const compress = !options['no-compression'];
    const name = `vidimus-${manifest.version}-linux-${process.arch}${mark}`;
    const unpacked = readdirSync(built).find((folder) => folder.endsWith('-unpacked')) ?? '';
    const app = join(scratch, name);
    renameSync(join(built, unpacked), app);

    const tarball = join(dist, `${name}.tar${compress ? '.gz' : ''}`);
    run('tar', ['-caf', tarball, '--owner=0', '--group=0', '--mode=go=u-w', '-C', scratch, name]);
    say(`Made ${tarball}`);
    if (spawnSync('dpkg-deb', ['--version']).error) {
      say('There is no dpkg-deb here, so no .deb was made.');
      return 0;
    }

    const { debianArchitecture, makeDeb } = await import('./packaging/deb.js');
    const file = join(dist, `vidimus_${manifest.version}_${debianArchitecture()}${mark}.deb`);
    const remark = runtime.fallback
      ? "Made on a third party's build of an outdated Electron: for trials only."
      : 'A desktop app and a command line, for PC/SC readers and for saved reads.';
    makeDeb({ app, file, manifest, remark, compress });
    say(`Made ${file}`);
    return 0;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
