import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

const THEMES = ['light', 'dark'];

/** Runs `action` once in each theme, and leaves the theme as it was. */
export async function inBothThemes(page: Page, action: (theme: string) => Promise<unknown>) {
  const setTheme = (theme) =>
    page.evaluate((t) => (document.documentElement.dataset.theme = t), theme);
  const before = await page.evaluate(() => document.documentElement.dataset.theme);
  for (const theme of THEMES) {
    await setTheme(theme);
    await action(theme);
  }
  await setTheme(before);
}

/** Fails on any serious or critical finding of axe in what the window shows now, in either theme. */
export async function expectAccessible(page: Page) {
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(axe.source);
  await inBothThemes(page, async (theme) => {
    const { violations, passes } = await page.evaluate(() =>
      window.axe.run({ preload: false, resultTypes: ['violations'] }),
    );
    const findings = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
    expect.soft(findings, `in the ${theme} theme`).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
  });
}
