import type { Locator, Page } from 'playwright-core';

/** Drags real files or folders from the desktop onto the middle of `target`. */
export async function dropFiles(page: Page, target: Locator, files: string[]) {
  await target.waitFor();
  const box = await target.boundingBox();
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x: box.x + box.width / 2,
      y: box.y + box.height / 2,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await devtools.detach();
}
