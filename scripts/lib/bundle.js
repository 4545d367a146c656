import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { rolldown } from 'rolldown';
import { ROOT, SetupError } from './project.js';

/** Node 18, which Electron 25 carries, has no global `crypto`, and noble needs one. */
const WEB_CRYPTO =
  "if (!('crypto' in globalThis)) globalThis.crypto = require('node:crypto').webcrypto;";

/** Files that a library reads from beside itself, by the module that reads them. */
const COMPANIONS = /** @type {const} */ ([
  [/openjpegwasm_decode\.js$/, 'openjpegwasm_decode.wasm'],
  [/unicode-properties[\\/]binaryTrie\.node\.js$/, 'data.trie'],
]);

/** @type {import('rolldown').Plugin} */
const companions = {
  name: 'companions',
  generateBundle() {
    const modules = [...this.getModuleIds()];
    for (const [reader, fileName] of COMPANIONS) {
      const id = modules.find((module) => reader.test(module));
      if (!id) continue;
      this.emitFile({ type: 'asset', fileName, source: readFileSync(join(dirname(id), fileName)) });
    }
  },
};

/**
 * Bundles for Node as CommonJS, which every Electron loads. What `import()` names becomes a chunk
 * of its own, so that it costs nothing until it is used.
 * @param {Record<string, string>} input source files by the name of their bundle
 * @param {string} folder
 * @param {{ sandboxed?: boolean }} [options] `sandboxed` code may require nothing but Electron
 * @returns {Promise<string[]>} the files that went in
 */
export async function bundle(input, folder, { sandboxed = false } = {}) {
  const build = await rolldown({
    cwd: ROOT,
    input,
    platform: 'node',
    external: ['electron', 'pcsclite', 'pkcs11js'],
    transform: { target: 'node18', define: { BUNDLE_FOLDER: '__dirname' } },
    plugins: [companions],
    checks: { pluginTimings: false, ineffectiveDynamicImport: false },
    onLog(level, log, report) {
      report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log);
    },
  });
  try {
    const { output } = await build.write({
      dir: folder,
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      dynamicImportInCjs: false,
      codeSplitting: !sandboxed,
      intro: (chunk) => (chunk.isEntry && !sandboxed ? WEB_CRYPTO : ''),
      postBanner: (chunk) =>
        chunk.isEntry && chunk.name === 'vidimus' ? '#!/usr/bin/env node' : '',
    });
    return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  } catch (error) {
    throw new SetupError(/** @type {Error} */ (error).message);
  } finally {
    await build.close();
  }
}
