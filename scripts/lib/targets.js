import { createHash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import lockfile from 'proper-lockfile';
import { OUT, readJson, ROOT, run, SetupError } from './project.js';

/**
 * @typedef {object} Target
 * @property {string[]} sources the folders whose change makes it stale
 * @property {string[]} [needs]
 * @property {(folder: string) => Promise<string[]>} make gives the files that went in
 */

/** PDF reports embed these. */
const FONTS = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf', 'DejaVuSansMono.ttf'];

const ENGINE = ['main', 'shared', 'resources'];

/** @type {typeof import('./bundle.js').bundle} */
const bundle = async (...args) => (await import('./bundle.js')).bundle(...args);

/** Each is built into the folder of its name. @type {Record<string, Target>} */
const TARGETS = {
  resources: {
    sources: ['resources'],
    async make(folder) {
      const source = join(ROOT, 'resources/icons');
      cpSync(source, join(folder, 'icons'), { recursive: true });
      const fonts = FONTS.map((name) => join(ROOT, 'node_modules/dejavu-fonts-ttf/ttf', name));
      for (const font of fonts) cpSync(font, join(folder, 'fonts', basename(font)));
      return fonts;
    },
  },
  workers: {
    sources: ENGINE,
    needs: ['resources'],
    async make(folder) {
      const entries = filesIn('main').filter((path) => path.endsWith('.entry.ts'));
      const input = Object.fromEntries(entries.map((path) => [basename(path, '.entry.ts'), path]));
      return entries.length > 0 ? bundle(input, folder) : [];
    },
  },
  cli: {
    sources: ENGINE,
    needs: ['workers'],
    async make(folder) {
      const inputs = await bundle({ vidimus: 'main/cli/vidimus.ts' }, folder);
      chmodSync(join(folder, 'vidimus.cjs'), 0o755);
      return inputs;
    },
  },
  lib: {
    sources: ENGINE,
    needs: ['workers'],
    async make(folder) {
      // As CommonJS, the declarations may import one another without extensions.
      writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }');
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      run(process.execPath, [
        tsc,
        '-p',
        'scripts/tsconfig.lib.json',
        '--outDir',
        join(folder, 'types'),
      ]);
      return bundle({ index: 'main/index.ts' }, folder);
    },
  },
  app: {
    sources: ENGINE,
    needs: ['workers'],
    async make(folder) {
      // Makes the folder an application of its own: `electron out/app` opens it.
      const { name, productName, version } = readJson(join(ROOT, 'package.json'));
      const manifest = { name, productName, version, main: 'main.cjs' };
      writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
      return [
        ...(await bundle({ main: 'main/app/main.ts' }, folder)),
        ...(await bundle({ preload: 'main/app/preload.ts' }, folder, { sandboxed: true })),
      ];
    },
  },
  renderer: {
    sources: ['renderer', 'shared', 'resources'],
    make: async (folder) => (await import('./renderer.js')).buildRenderer(folder),
  },
};

/** @param {string} folder relative to the project */
function filesIn(folder) {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** @param {Target} target */
function fingerprint({ sources }) {
  const manifests = ['package.json', 'package-lock.json'].map((name) => join(ROOT, name));
  const hash = createHash('sha256');
  for (const path of [...manifests, ...[...sources, 'scripts/lib'].flatMap(filesIn)]) {
    const status = statSync(path, { throwIfNoEntry: false });
    hash.update(`${path} ${status?.size} ${status?.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** @param {string} name */
const stampPath = (name) => join(OUT, `.${name}.json`);

/**
 * @param {string} name
 * @returns {Promise<string[]>}
 */
async function buildTarget(name) {
  const target = TARGETS[name];
  if (!target) {
    throw new SetupError(
      `There is no target "${name}". Name any of: ${Object.keys(TARGETS).join(', ')}.`,
    );
  }
  const inputs = [];
  for (const need of target.needs ?? []) inputs.push(...(await buildTarget(need)));

  const folder = join(OUT, name);
  const current = fingerprint(target);
  let stamp = existsSync(folder) && existsSync(stampPath(name)) && readJson(stampPath(name));
  if (stamp.fingerprint !== current) {
    // Tests that are running keep the old build until the new one is whole.
    const draft = `${folder}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft);
    stamp = { fingerprint: current, inputs: await target.make(draft) };
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
    writeFileSync(stampPath(name), JSON.stringify(stamp));
  }
  return [...inputs, ...stamp.inputs];
}

/**
 * Builds those of the targets whose sources have changed. Test files may call it at the same time.
 * @param {string[]} [names]
 * @returns {Promise<string[]>} the files that the targets were made from
 */
export async function build(names = ['cli', 'app', 'renderer']) {
  mkdirSync(OUT, { recursive: true });
  const release = await lockfile.lock(OUT, {
    lockfilePath: join(OUT, '.lock'),
    retries: { retries: 1200, factor: 1, minTimeout: 100 },
    stale: 30_000,
  });
  try {
    const inputs = [];
    for (const name of names) inputs.push(...(await buildTarget(name)));
    return inputs;
  } finally {
    await release();
  }
}
