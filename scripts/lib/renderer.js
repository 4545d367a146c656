import vue from '@vitejs/plugin-vue';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { ROOT } from './project.js';

/**
 * @param {string} folder
 * @returns {Promise<string[]>} the files that went in
 */
export async function buildRenderer(folder) {
  /** @type {string[]} */
  const inputs = [];
  // Vite and Vue read this, and vitest has set it to `test`.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production';
  try {
    await build({
      configFile: false,
      root: join(ROOT, 'renderer'),
      base: './',
      logLevel: 'warn',
      plugins: [
        vue({ features: { optionsAPI: false } }),
        {
          name: 'inputs',
          generateBundle(_options, files) {
            const assets = Object.values(files).flatMap((file) =>
              file.type === 'asset' ? file.originalFileNames : [],
            );
            inputs.push(
              ...this.getModuleIds(),
              ...assets.map((name) => resolve(ROOT, 'renderer', name)),
            );
          },
        },
      ],
      build: {
        outDir: folder,
        emptyOutDir: false,
        target: 'chrome114',
        // The content security policy allows no data: fonts and no inline script.
        assetsInlineLimit: 0,
        modulePreload: { polyfill: false },
        reportCompressedSize: false,
        chunkSizeWarningLimit: 2000,
        rolldownOptions: { checks: { pluginTimings: false } },
      },
    });
    return inputs;
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
