import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { CardLink } from '../../main/iso7816/card-link';
import { loadSpecimen } from '../../main/simulator/specimens';
import { type Rig, startRig } from '../rig';
import { specimenTrustFiles } from '../rig/station';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { type AppWindow, launchWindow } from '../support/window';
import { resize, review } from './review';
import { scan } from './scanner';

let rig: Rig;
let window: AppWindow;

const byId = (id: string) => window.page.getByTestId(id);
const press = (key: string) => window.page.keyboard.press(key);
const swipe = (mrz: string) => scan(window.page, `${mrz}\n`.replaceAll('\n', '\r'));
const screenText = () => window.page.locator('main').innerText();
const keyField = () => window.page.getByLabel('MRZ or CAN');

async function verdict(result: string) {
  await window.page.locator(`[data-testid=verdict][data-result=${result}]`).waitFor();
  return byId('verdict').innerText();
}

const awaited = (what: string) => window.page.locator(`[data-awaited=${what}]`).waitFor();
const standingOf = (id: string) =>
  byId(id).locator('[data-standing]').getAttribute('data-standing');

/** Counts the commands that reach a chip, and can leave one of them unanswered. */
function watched(link: CardLink, stallsAt: (response: Uint8Array) => boolean = () => false) {
  const card = {
    commands: 0,
    reset: () => link.reset(),
    close: () => link.close(),
    async transmit(command: Uint8Array) {
      card.commands++;
      const response = await link.transmit(command);
      return stallsAt(response) ? new Promise<never>(() => undefined) : response;
    },
  };
  return card;
}

beforeAll(async () => {
  rig = await startRig({ service: false });
  const home = scratchFolder();
  // On a busy machine a review may outlast the usual minute.
  const settings = { clearAfterSeconds: 3600, stationName: 'Lane 4' };
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ format: 1, settings }));
  window = await launchWindow({ env: { ...rig.env, VIDIMUS_HOME: home } });
  await resize(window);
});

afterAll(async () => {
  await window?.close();
  await rig?.stop();
  expect(window.errors).toEqual([]);
});

describe('a first start', () => {
  test('says that the service and the trust lists are missing', async () => {
    await window.page.locator('[data-problem=no-service]').waitFor();
    expect(await byId('trust-warning').innerText()).toContain('No issuing state is trusted yet');
    await review(window, 'desk-no-service');
  });

  test('reaches a verdict on a specimen in one click', async () => {
    await window.page.getByRole('button', { name: 'Genuine passport' }).click();
    expect(await verdict('successful')).toMatch(/Passed\s+SPECIMEN/);
    await press('Escape');
    await window.page.mouse.move(0, 0);
  });

  test('follows the service as it comes, without and then with a reader', async () => {
    await rig.startService({ readers: false });
    await window.page.locator('[data-problem=no-reader]').waitFor();
    await rig.stopService();
    await rig.startService();
    await awaited('both');
  });

  test('does not trust the specimens on a real reader, and names the issuer', async () => {
    const { info, open } = loadSpecimen('pace-passport');
    await rig.insert(open());
    await swipe(info.mrz);
    expect(await verdict('undetermined')).toMatch(/issuer is not known.*Utopia/i);
    expect(await standingOf('holder')).toBe('unverified');
    await byId('portrait').getByRole('img').waitFor();
    await review(window, 'desk-undetermined');
    await rig.lift();

    const files = specimenTrustFiles();
    const env = { VIDIMUS_HOME: window.home };
    expect(await runCli(['trust', 'import', '--yes', ...files], { env })).toMatchObject({
      code: 0,
    });
    await press('Escape');
    await byId('trust-warning').waitFor({ state: 'detached' });
    await review(window, 'desk-ready');
  });
});

describe('a queue of five travellers through pcscd, by keyboard alone', () => {
  const [first, second, third, fourth, fifth] = [
    'pace-passport',
    'altered-portrait',
    'cloned-chip',
    'cam-passport',
    'eac1-passport',
  ].map((name) => loadSpecimen(name));
  const firstChip = watched(first.open());

  test('the key, then the document: green', async () => {
    await swipe(first.info.mrz);
    await awaited('document');
    await review(window, 'desk-awaiting-document');
    await rig.insert(firstChip);

    expect(await verdict('successful')).toContain('Passed');
    expect(await byId('holder').innerText()).toMatch(/ERIKSSON[^]*Utopia[^]*age \d\d/i);
    const portrait = byId('portrait').getByRole('img');
    await expect.poll(() => portrait.evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
    expect([await standingOf('holder'), await standingOf('portrait')]).toEqual([
      'verified',
      'verified',
    ]);
    expect(await keyField().inputValue()).toBe('');
    await review(window, 'desk-passed');
  });

  test('the checks and the enlarged portrait are each one key away', async () => {
    await press('F3');
    await window.page.locator('dialog [data-check="chip.ca"][data-result=successful]').waitFor();
    await review(window, 'desk-checks');
    await press('F4');
    await window.page.getByRole('dialog', { name: 'Portrait on the chip' }).waitFor();
    await review(window, 'desk-zoom');
    await press('Escape');
    await window.page.getByRole('dialog').waitFor({ state: 'hidden' });
    expect(await byId('verdict').isVisible()).toBe(true);
  });

  test('the next key is not tried on the last document, and an altered portrait is red', async () => {
    const commands = firstChip.commands;
    await swipe(second.info.mrz);
    await awaited('finished');
    expect(await screenText()).not.toMatch(/ERIKSSON/i);
    await review(window, 'desk-awaiting-lift');
    await rig.insert(second.open());

    expect(await verdict('failed')).toContain('DG2');
    expect(firstChip.commands).toBe(commands);
    await byId('portrait').getByRole('img').waitFor();
    expect([await standingOf('holder'), await standingOf('portrait')]).toEqual([
      'rejected',
      'altered',
    ]);
    await review(window, 'desk-altered');
  });

  test('the document, then a wrong MRZ, then the right one: a clone is red', async () => {
    const chip = watched(third.open());
    await rig.insert(chip);
    await awaited('key');
    expect(await screenText()).not.toMatch(/NOVAK/i);
    expect(chip.commands).toBe(0);

    await swipe(fourth.info.mrz);
    expect(await verdict('aborted')).toContain('Swipe the MRZ of this document');
    await review(window, 'desk-wrong-key');

    await swipe(third.info.mrz.toLowerCase());
    expect(await verdict('failed')).toContain('may be a copy');
    await review(window, 'desk-cloned');
  });

  test('a document lifted during the read is read again with the kept key', async () => {
    // The portrait is the only answer this long.
    await rig.insert(watched(fourth.open(), (response) => response.length > 4000));
    await awaited('key');
    await swipe(fourth.info.mrz);
    await byId('holder').waitFor();
    expect(await standingOf('holder')).toBe('unverified');
    await review(window, 'desk-reading');

    await rig.lift();
    expect(await verdict('aborted')).toContain('The key is kept');
    expect(await standingOf('holder')).toBe('unverified');
    await review(window, 'desk-moved');

    await rig.insert(fourth.open());
    await verdict('successful');
    expect(await byId('holder').innerText()).toMatch(/OKAFOR/i);
  });

  test('a slip in a typed line is pointed at and corrected', async () => {
    await rig.insert(fifth.open());
    await awaited('key');
    const slip = fifth.info.mrz.split('\n')[1].replace('9507', '95O7');
    await swipe(slip);
    await window.page.getByText(/date of birth does not agree/).waitFor();
    await review(window, 'desk-check-digit');
    // A second swipe takes the place of the first.
    await swipe(slip);
    expect(await keyField().inputValue()).toBe(slip);
    await press('F2');
    await verdict('successful');
    expect(await byId('holder').innerText()).toMatch(/LIN/i);
  });

  test('Escape clears the screen, and no key can be brought back by undoing', async () => {
    await press('Escape');
    await awaited('both');
    expect(await screenText()).not.toMatch(/\bLIN\b/i);
    expect(await window.page.evaluate(() => document.queryCommandEnabled('undo'))).toBe(false);
  });

  test('the journal has every attempt, and nothing of the travellers', async () => {
    const folder = join(window.home, 'journal');
    const read = () =>
      readdirSync(folder)
        .map((name) => readFileSync(join(folder, name), 'utf8'))
        .join('');
    const results = () =>
      read()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).result)
        .slice(2);
    await expect
      .poll(results)
      .toEqual([
        'successful',
        'failed',
        'aborted',
        'failed',
        'aborted',
        'successful',
        'successful',
      ]);
    expect(read()).not.toMatch(/ERIKSSON|NOVAK|MENSAH|OKAFOR|UT\d{7}/i);
  });
});

describe('a scanner', () => {
  const { info, open } = loadSpecimen('chip-swapped');

  test('reaches the desk from a field on another screen, which keeps its text', async () => {
    await rig.insert(open());
    await window.page.getByRole('button', { name: 'Journal' }).click();
    const search = window.page.getByRole('searchbox');
    await search.fill('utopia');
    await window.page.getByRole('row').nth(9).waitFor();
    await review(window, 'journal');
    await swipe(info.mrz);

    expect(await verdict('failed')).toContain('printed page');
    expect(await byId('holder').locator('mark').count()).toBeGreaterThan(1);
    await review(window, 'desk-mrz-differs');
    await window.page.getByRole('button', { name: 'Journal' }).click();
    expect(await search.inputValue()).toBe('utopia');
    await window.page.getByRole('button', { name: 'Desk' }).click();
  });

  test('may frame a card’s three lines with a prefix, control characters and CR LF', async () => {
    const card = loadSpecimen('eid-card');
    await rig.lift();
    await press('Escape');
    await window.page.keyboard.type('x');
    await press('ArrowRight');
    await scan(window.page, `\x02]o2${card.info.mrz.replaceAll('\n', '\r\n')}\r\n`);
    await awaited('document');
    expect(await screenText()).toContain(`For document ${card.info.mrz.slice(5, 14)}`);
    await press('Escape');
  });

  test('may send one run with spaces for fillers and no Enter, while a button has the focus', async () => {
    const { mrz } = loadSpecimen('bac-passport').info;
    await window.page.getByRole('button', { name: 'Cloned chip' }).focus();
    await scan(window.page, mrz.replace('\n', '').replaceAll('<', ' '));
    await awaited('document');
    expect(await screenText()).toContain(`For document ${mrz.slice(45, 54)}`);
  });
});
