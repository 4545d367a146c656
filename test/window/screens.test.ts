import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ELECTRON_FLAGS, electronEnv, electronRuntime } from '../../scripts/lib/electron.js';
import { OUT } from '../../scripts/lib/project.js';
import { SCREEN_TITLES, SCREENS } from '../../shared/screens';
import { runProgram } from '../support/process';
import { scratchFolder } from '../support/scratch';
import { type AppWindow, launchWindow } from '../support/window';
import { crlOf, newStation, party } from '../trust/test-pki';
import { resize, review } from './review';

let window: AppWindow;

const button = (name: string) => window.page.getByRole('button', { name });
const storedSettings = () =>
  JSON.parse(readFileSync(join(window.home, 'settings.json'), 'utf8')).settings;

/** By the native menu's item that has this shortcut. */
function useShortcut(accelerator: string) {
  return window.app.evaluate((_, accelerator) => {
    const { items } = process.mainModule.require('electron').Menu.getApplicationMenu();
    items
      .flatMap((menu) => menu.submenu.items)
      .find((item) => item.accelerator === accelerator)
      .click();
  }, accelerator);
}

async function show(screen: string) {
  await useShortcut(`CmdOrCtrl+${SCREENS.indexOf(screen) + 1}`);
  await window.page.locator(`[data-screen=${screen}]`).waitFor();
}

beforeAll(async () => {
  const libraries = scratchFolder();
  writeFileSync(join(libraries, 'libpcsclite.so.1'), '');
  window = await launchWindow({ env: { LD_LIBRARY_PATH: libraries } });
  await resize(window);
});

afterAll(async () => {
  await window?.close();
  expect(window.errors).toEqual([]);
});

test('the window says what to install without libpcsclite, and on which runtime it is', async () => {
  expect(await window.page.locator('[data-problem=no-library]').innerText()).toContain(
    'apt-get install',
  );
  const status = await window.page.getByRole('contentinfo').innerText();
  expect(status.includes('Fallback Electron')).toBe(electronRuntime().fallback);
});

test.each(SCREENS)('the screen %s has a shortcut, and passes axe and 200% zoom', async (screen) => {
  await show(screen);
  expect(await window.page.getByRole('heading', { level: 1 }).textContent()).toBe(
    SCREEN_TITLES.en[screen],
  );
  await review(window, `screen-${screen}`);
});

test('F1 lists the shortcuts', async () => {
  await useShortcut('F1');
  expect(await window.page.getByRole('dialog').innerText()).toContain('Show all checks');
  await review(window, 'shortcuts');
  await window.page.keyboard.press('Escape');
});

test('the desk names the state whose revocation list is out of date', async () => {
  const csca = party('C=SE, CN=Fictional CSCA');
  await newStation(window.home).confirm(
    csca,
    crlOf(csca, [], { thisUpdate: new Date('2025-01-01'), nextUpdate: new Date('2025-04-01') }),
  );
  await show('desk');
  await window.page.getByText('The revocation list of Sweden is out of date').waitFor();
  await review(window, 'desk-stale');
});

describe('settings', () => {
  test('take effect at once, and are stored', async () => {
    const { page } = window;
    await show('settings');
    await page.getByLabel('Station name').fill('Lane 4');
    await page.getByRole('radio', { name: 'Dark' }).check();
    await page.getByRole('switch', { name: 'Personal data in the journal' }).check();
    await page.locator('html[data-theme=dark]').waitFor();
    expect(await page.getByRole('contentinfo').innerText()).toContain('Lane 4');
    await expect
      .poll(storedSettings)
      .toEqual({ stationName: 'Lane 4', theme: 'dark', journalPersonalData: true });
  });

  test('ask before a shorter retention deletes entries', async () => {
    const retention = window.page.getByLabel('Keep the journal for');
    await retention.selectOption('7 days');
    await button('Cancel').click();
    expect(await retention.inputValue()).toBe('90');
    await retention.selectOption('7 days');
    await button('Delete them').click();
    await expect.poll(storedSettings).toMatchObject({ journalRetentionDays: 7 });
  });
});

describe('an inspection at the desk', () => {
  const saved = join(scratchFolder(), 'Prüfung 1.vidimus');

  test('sounds its verdict, and can be saved', async () => {
    await window.page.evaluate(() => {
      const { start } = OscillatorNode.prototype;
      globalThis.pitches = [];
      OscillatorNode.prototype.start = function (at) {
        globalThis.pitches.push(this.frequency.value);
        start.call(this, at);
      };
    });
    await show('desk');
    await button('Altered portrait').click();
    await button('All checks').click();
    expect(await window.page.evaluate(() => globalThis.pitches)).toEqual([330, 262, 196]);
    await window.chooseSavePath(saved);
    await button('Save…').click();
    await button('Choose a place…').click();
    await window.page.getByText(`Saved as ${saved}`).waitFor();
  });

  test('is found in the journal, and exported', async () => {
    const { page } = window;
    await show('journal');
    await page.getByRole('searchbox').fill('nobody');
    await page.getByText('Nothing matches').waitFor();
    await page.getByRole('searchbox').fill('novák');
    await page.getByRole('row', { name: /Failed.*Utopia.*NOVAK.*Lane 4/ }).dblclick();
    expect(await page.getByRole('dialog').innerText()).toContain(
      'The signed hash does not match the portrait (DG2).',
    );
    await review(window, 'journal-entry');
    await page.keyboard.press('Escape');

    const csv = join(scratchFolder(), 'journal.csv');
    await window.chooseSavePath(csv);
    await button('Export as CSV…').click();
    await page.getByText(`Exported to ${csv}`).waitFor();
    expect(readFileSync(csv, 'utf8')).toContain('"Lane 4","UTO","Utopia","failed","yes"');
  });

  test('opens from the desktop in the window that is already there', async () => {
    const display = await window.app.evaluate(() => process.env.DISPLAY);
    const env = electronEnv({ DISPLAY: display, VIDIMUS_HOME: window.home });
    const args = [...ELECTRON_FLAGS, join(OUT, 'app'), saved];
    expect((await runProgram(electronRuntime().executable, args, { env })).code).toBe(0);
    await window.page
      .locator('[data-screen=verify] [data-testid=verdict][data-result=failed]')
      .waitFor();
  });

  test('is shown in German, menu and problems included', async () => {
    const { page } = window;
    await show('settings');
    await page.getByRole('radio', { name: 'Deutsch' }).check();
    await page.getByRole('heading', { name: 'Einstellungen' }).waitFor();
    await review(window, 'german-settings');
    const menus = await window.app.evaluate(() =>
      process.mainModule
        .require('electron')
        .Menu.getApplicationMenu()
        .items.map(({ label }) => label),
    );
    expect(menus).toContain('&Datei');

    await show('desk');
    await page.keyboard.press('Escape');
    expect(await page.locator('[data-problem=no-library]').innerText()).toMatch(
      /Kartenleser sind nicht nutzbar[^]*apt-get/,
    );
    await button('Geklonter Chip').click();
    expect(await page.getByTestId('verdict').innerText()).toMatch(/Nicht bestanden[^]*Kopie/);
    await review(window, 'german-desk');
  });
});
