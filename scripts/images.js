// Usage: node scripts/images.js
// Draws the app's icons from their SVG, and takes the manual's screenshots in the real window.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { _electron } from 'playwright-core';
import { startDisplay } from './lib/display.js';
import { ELECTRON_FLAGS, electronEnv, electronRuntime } from './lib/electron.js';
import { CACHE, main, OUT, ROOT } from './lib/project.js';
import { runVitest } from './lib/tools.js';

const ICON_SIZES = [32, 64, 128, 256, 512];

/** The manual's images, by the state of a window test that each shows. */
const SCREENSHOTS = {
  'desk-passed': 'desk.png',
  'desk-ready': 'desk-ready.webp',
  'desk-altered': 'desk-failed.webp',
  'trust-detail': 'trust-store.png',
  'workbench-trace': 'workbench-trace.png',
};

/**
 * Has Chromium draw an image again, in the format of the target's extension.
 * @param {import('playwright-core').Page} page
 * @param {string} source
 * @param {string} target
 * @param {number} [size] of a square, if not the image's own
 */
async function convert(page, source, target, size) {
  const type = source.endsWith('.svg') ? 'svg+xml' : 'png';
  const url = `data:image/${type};base64,${readFileSync(source, 'base64')}`;
  const converted = await page.evaluate(`(async () => {
    const image = Object.assign(new Image(), { src: '${url}' });
    await image.decode();
    const [width, height] = [${size} ?? image.width, ${size} ?? image.height];
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d').drawImage(image, 0, 0, width, height);
    return canvas.toDataURL('image/${extname(target).slice(1)}', 0.85).split(',')[1];
  })()`);
  writeFileSync(target, String(converted), 'base64');
}

/** @param {import('playwright-core').Page} page */
async function drawAll(page) {
  const icons = join(ROOT, 'resources/icons');
  for (const size of ICON_SIZES) {
    await convert(page, join(icons, 'icon.svg'), join(icons, `${size}x${size}.png`), size);
  }
  for (const [state, name] of Object.entries(SCREENSHOTS)) {
    const source = join(CACHE, 'screenshots', `${state}.png`);
    const target = join(ROOT, 'docs/images', name);
    if (name.endsWith('.png')) copyFileSync(source, target);
    else await convert(page, source, target);
  }
}

await main(async () => {
  // The tests also build the app.
  const status = runVitest(
    ['desk', 'trust', 'workbench'].map((name) => `test/window/${name}.test.ts`),
  );
  if (status !== 0) return status;
  const display = await startDisplay();
  const env = electronEnv({ DISPLAY: display.name, VIDIMUS_HOME: join(CACHE, 'images') });
  const app = await _electron.launch({
    executablePath: electronRuntime().executable,
    args: [...ELECTRON_FLAGS, join(OUT, 'app')],
    env: /** @type {Record<string, string>} */ (env),
  });
  try {
    const page = await app.firstWindow();
    await page.waitForSelector('nav');
    await drawAll(page);
    return 0;
  } finally {
    app.process().kill();
    display.stop();
  }
});
