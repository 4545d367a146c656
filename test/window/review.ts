import { join } from 'node:path';
import { expect } from 'vitest';
import { writeAtomic } from '../../main/common/files';
import { CACHE } from '../../scripts/lib/project.js';
import type { AppWindow } from '../support/window';
import { expectAccessible, inBothThemes } from './accessibility';

const USUAL = { name: '720', width: 1280, height: 720, zoom: 1 };
const ZOOMED = { name: 'zoomed', width: 1280, height: 720, zoom: 2 };
const LARGE = { name: '1080', width: 1920, height: 1080, zoom: 1 };

export async function resize({ app, page }: AppWindow, size = USUAL) {
  await app.evaluate((_, { width, height, zoom }) => {
    const [window] = process.mainModule.require('electron').BrowserWindow.getAllWindows();
    window.setContentSize(width, height);
    window.webContents.setZoomFactor(zoom);
  }, size);
  await page.waitForFunction((width) => innerWidth === width, size.width / size.zoom);
}

async function expectNoSidewaysScrolling({ page }: AppWindow) {
  const overflow = () =>
    page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth);
  await expect.poll(overflow, { timeout: 5000 }).toBe(0);
}

/**
 * Checks what the window shows with axe, and for its width at 100% and 200% zoom. With
 * `VIDIMUS_SCREENSHOTS=all`, it is pictured at every size and in both themes.
 */
export async function review(window: AppWindow, name: string) {
  await expectAccessible(window.page);
  const all = process.env.VIDIMUS_SCREENSHOTS === 'all';
  for (const size of all ? [LARGE, ZOOMED, USUAL] : [ZOOMED, USUAL]) {
    await resize(window, size);
    if (all)
      await inBothThemes(window.page, (theme) => capture(window, `${name}-${size.name}-${theme}`));
    await expectNoSidewaysScrolling(window);
  }
  if (!all) await window.screenshot(name);
}

/** Playwright's own screenshot crops a zoomed page. */
async function capture({ app, page }: AppWindow, name: string) {
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const png = await app.evaluate(async () => {
    const [window] = process.mainModule.require('electron').BrowserWindow.getAllWindows();
    return (await window.capturePage()).toPNG().toString('base64');
  });
  await writeAtomic(join(CACHE, 'screenshots', `${name}.png`), Buffer.from(png, 'base64'));
}
