import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type AppWindow, launchWindow } from '../support/window';
import { callFromPage } from './calls';
import { resize, review } from './review';

const fixture = (name: string) => join(import.meta.dirname, '../fixtures/formats', name);
let window: AppWindow;

const go = (name: string) =>
  window.page.getByRole('navigation').getByRole('button', { name }).click();

beforeAll(async () => {
  window = await launchWindow({
    env: { VIDIMUS_POLICY: fixture('policy-1.json') },
    args: [fixture('inspection-1.vidimus')],
  });
  await resize(window);
});

afterAll(async () => {
  await window?.close();
  expect(window.errors).toEqual([]);
});

test('a saved inspection that the app is started with opens on the verify screen', async () => {
  const holder = window.page.locator('[data-screen=verify]').getByTestId('holder');
  expect(await holder.innerText()).toContain('Utopia');
});

test('the policy hides the workbench and the specimens, and the engine refuses them too', async () => {
  const { page } = window;
  await go('Desk');
  await page.getByTestId('waiting').waitFor();
  expect(await page.locator('body').innerText()).not.toMatch(/Workbench|specimen/i);

  const read = await callFromPage(page, 'desk', 'read', { source: { specimen: 'bac-passport' } });
  expect(read.problem.code).toBe('fixed-by-policy');
  expect((await callFromPage(page, 'workbench', 'read')).problem.message).toContain('policy');
  expect((await callFromPage(page, 'specimens', 'list')).value).toEqual([]);
});

test('the desk clears itself after the time that the policy fixes', async () => {
  const field = window.page.getByLabel('MRZ or CAN');
  await field.fill('L898902C3');
  await window.page.getByRole('timer').waitFor();
  await expect.poll(() => field.inputValue()).toBe('');
});

test('a fixed setting is shown as such, and cannot be changed', async () => {
  await go('Settings');
  expect(await window.page.getByLabel('Clear the desk after').isDisabled()).toBe(true);
  expect(await window.page.getByText('Fixed by your administrator').count()).toBe(2);
  const change = await callFromPage(window.page, 'shell', 'changeSettings', {
    revocation: 'waive',
  });
  expect(change.problem.code).toBe('fixed-by-policy');
  await review(window, 'settings-fixed');
});
