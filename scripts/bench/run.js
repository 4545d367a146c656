import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../lib/bundle.js';
import { CACHE, main, ROOT, run, say, SetupError } from '../lib/project.js';

/** @typedef {import('./row').Row} Row */

const SOURCES = join(ROOT, 'scripts/bench');
/** As deep in the project as `scripts/lib`, so that bundled code finds the project's root. */
const BUNDLES = join(CACHE, 'bench');
const ORDER = ['commands', 'mrtdreader', 'link', 'pace-computing', 'verify-batch', 'verify-cold'];

const FILES = readdirSync(SOURCES);
const MEASURES = FILES.filter((file) => /\.bench\.[jt]s$/.test(file))
  .map((file) => ({ file, name: file.replace(/\.bench\..*/, '') }))
  .sort((a, b) => position(a.name) - position(b.name));

/** @param {string} name */
function position(name) {
  return ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length;
}

/** @param {string[]} names */
function chosen(names) {
  const unknown = names.find((name) => !MEASURES.some((it) => it.name === name));
  if (unknown) {
    const known = MEASURES.map(({ name }) => name).join(', ');
    throw new SetupError(`There is no measure "${unknown}". Name any of: ${known}.`);
  }
  return MEASURES.filter(({ name }) => names.length === 0 || names.includes(name));
}

/** Each TypeScript file becomes a bundle of its own name, for a measure to start as a process. */
function bundleSources() {
  const sources = FILES.filter((file) => file.endsWith('.ts'));
  return bundle(
    Object.fromEntries(sources.map((file) => [file.slice(0, -3), join(SOURCES, file)])),
    BUNDLES,
  );
}

/**
 * @param {string} file
 * @returns {Promise<Row[] | undefined>} undefined if it failed, having said why
 */
async function rowsOf(file) {
  const path = file.endsWith('.js')
    ? join(SOURCES, file)
    : join(BUNDLES, `${file.slice(0, -3)}.cjs`);
  const child = fork(join(SOURCES, 'measure.js'), [path], { cwd: ROOT, stdio: [0, 2, 2, 'ipc'] });
  /** @type {Row[] | undefined} */
  let rows;
  child.once('message', (message) => (rows = /** @type {Row[]} */ (message)));
  await once(child, 'close');
  return rows;
}

/** @param {Row} row */
function line({ measure, result, target, met }) {
  return `| ${measure} | ${result} | ${target} | ${met === undefined ? '' : met ? 'yes' : '**no**'} |`;
}

await main(async () => {
  // Node would parse that file at every start, which pads both sides of a ratio and flatters it.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const measures = chosen(process.argv.slice(2));
  run(process.execPath, [join(ROOT, 'scripts/build.js'), 'cli']);
  await bundleSources();
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
  const load = `load average ${loadavg()[0]?.toFixed(1)} at the start`;

  const lines = ['| Measure | Result | Target | Met |', '| --- | --- | --- | --- |'];
  let failed = false;
  for (const { name, file } of measures) {
    say(`Measuring ${name}`);
    const rows = await rowsOf(file);
    failed ||= !rows;
    const unmeasured = { measure: name, result: 'could not be measured', target: '', met: false };
    lines.push(...(rows ?? [unmeasured]).map(line));
  }
  console.log(`${lines.join('\n')}\n\nNode ${process.versions.node}, ${machine}, ${load}.`);
  // A missed target is a finding. Only a measure that did not run is a failure.
  return failed ? 1 : 0;
});
