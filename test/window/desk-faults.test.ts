import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Rig, startRig } from '../rig';
import { pcscFaults } from '../rig/pcsc-faults';
import { echoCard } from '../rig/readers';
import { deskResult } from '../rig/station';
import { scratchFolder } from '../support/scratch';
import { type AppWindow, launchWindow } from '../support/window';
import { resize, review } from './review';

let rig: Rig;
let window: AppWindow;
let faults: ReturnType<typeof pcscFaults>;

beforeAll(async () => {
  rig = await startRig();
  faults = pcscFaults('establish 8010006A');
  const home = scratchFolder();
  // A file where the journal's folder belongs makes every write to it fail.
  writeFileSync(join(home, 'journal'), '');
  window = await launchWindow({ env: { ...rig.env, ...faults.env, VIDIMUS_HOME: home } });
  await resize(window);
});

afterAll(async () => {
  await window?.close();
  await rig?.stop();
  expect(window.errors).toEqual([]);
});

test('says what to do without permission, and recovers once it is given', async () => {
  expect(await window.page.locator('[data-problem=no-permission]').innerText()).toMatch(/polkit/i);
  await review(window, 'desk-no-permission');
  faults.set('mute');
  await window.page.locator('[data-awaited=both]').waitFor();
});

test('says that a chip does not answer', async () => {
  await rig.insert(echoCard());
  expect(await window.page.locator('[data-awaited=mute]').innerText()).toMatch(/not answer/);
  await review(window, 'desk-mute');
  await rig.lift();
});

test('gives the verdict, and says so when the journal cannot take it', async () => {
  await window.page.getByRole('button', { name: /Genuine passport/ }).click();
  expect(await deskResult(window.page)).toBe('successful');
  await window.page.getByText('This inspection is missing from the journal.').waitFor();
  await review(window, 'desk-no-journal');
});
