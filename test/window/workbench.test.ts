import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { documentOf } from '../../main/inspection/document';
import { openSpecimen } from '../../main/simulator/specimens';
import { specimen } from '../procedure/inspecting';
import { type Rig, startRig } from '../rig';
import { scratchFolder } from '../support/scratch';
import { type AppWindow, launchWindow } from '../support/window';
import { WRITERS } from '../trace/log-writers';
import { readOf } from '../trace/support';
import { dropFiles } from './drop';
import { resize, review } from './review';

let rig: Rig;
let window: AppWindow;
const folder = scratchFolder();
const pcscd = WRITERS.pcscd[1];

const button = (name: string | RegExp) => window.page.getByRole('button', { name, exact: true });
const field = (label: string) => window.page.getByLabel(label, { exact: true });
const byId = (id: string) => window.page.getByTestId(id);
const tab = (name: string) => window.page.getByRole('tab', { name }).click();
const rows = () => window.page.getByRole('grid', { name: 'Exchanges' }).getByRole('row');
const rowCount = async () =>
  Number(await window.page.getByRole('grid').getAttribute('aria-rowcount')) - 1;
const panelText = () => window.page.getByRole('tabpanel').innerText();
const verdict = (result: string) =>
  window.page.locator(`[data-testid=verdict][data-result=${result}]`).waitFor();
const settled = () => byId('outcome').waitFor();

async function read(name?: string) {
  if (name) await window.page.getByRole('combobox').first().selectOption(name);
  await button('Read').click();
  await settled();
}

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

beforeAll(async () => {
  rig = await startRig();
  window = await launchWindow({ env: rig.env });
  await resize(window);
  await window.page.getByRole('button', { name: 'Workbench' }).click();
});
afterEach(() => expect(window.errors).toEqual([]));
afterAll(async () => {
  await window?.close();
  await rig?.stop();
});

test('one click gives a verdict, with the holder, the SecurityInfos and the timeline', async () => {
  await button('Read').waitFor();
  await window.screenshot('workbench-empty');
  await read();
  await verdict('successful');
  await byId('portrait').getByRole('img').first().waitFor();
  await window.screenshot('workbench-result');

  await tab('SecurityInfos');
  const dg14 = window.page.getByRole('region', { name: 'DG14' });
  expect(await dg14.innerText()).toMatch(/ChipAuthenticationPublicKeyInfo[^]*brainpoolP256r1/);
  await tab('Timeline');
  await review(window, 'workbench-timeline');
  await byId('timeline').getByRole('button', { name: 'PACE step 2' }).click();
  await expect
    .poll(() => byId('exchange').innerText())
    .toMatch(/map nonce[^]*Terminal's mapping data/);
});

test('the trace ties fields to bytes, shows both forms, and is searched and copied', async () => {
  const command = window.page.locator('[data-part=command]');
  await command.getByRole('treeitem', { name: 'INS' }).click();
  expect(await command.locator('mark').allInnerTexts()).toEqual(['86']);
  await command.locator('.byte').nth(12).click();
  expect(await command.getByRole('treeitem', { selected: true }).innerText()).toContain(
    '81 Terminal',
  );
  await review(window, 'workbench-trace');

  const { surname } = documentOf(specimen('pace-passport').files, new Date());
  await field('Search the trace').fill(`P<UTO${surname}`);
  await expect.poll(rowCount).toBe(1);
  await rows().last().click();
  await expect.poll(() => byId('exchange').innerText()).toContain('READ BINARY DG1');
  await byId('exchange').getByText('As sent').click();
  expect(await byId('exchange').innerText()).toContain('8E MAC');
  await button('Copy the exchange').click();
  const clipboard = () =>
    window.app.evaluate(() => process.mainModule.require('electron').clipboard.readText());
  await expect.poll(clipboard).toMatch(/wire +> 0CB081[^]*plain > 00B081/);
});

test('the console sends inside the channel, and keeps no PIN', async () => {
  await tab('Console');
  for (const [apdu, shown] of [
    ['00 b0 9e 00 04', 'READ BINARY EF.COM'],
    ['002000030431323334', 'withheld'],
  ]) {
    await field('Command APDU').fill(apdu);
    await window.page.keyboard.press('Enter');
    await expect.poll(panelText).toContain(shown);
  }
  expect(await panelText()).toMatch(/< 60 .. 5F 01 90 00/);
  expect(await panelText()).not.toContain('31 32');
  await window.page.keyboard.press('ArrowUp');
  expect(await field('Command APDU').inputValue()).toBe('00 B0 9E 00 04');
  await review(window, 'workbench-console');
});

test('a forced mapping is used, and walked through with secrets once they are switched on', async () => {
  await field('Mapping').selectOption('im');
  await button('Options…').click();
  await field('Domain parameters').selectOption('13');
  await window.screenshot('workbench-options');
  await button('Done').click();
  await tab('Suites');
  await read('every-suite');
  expect(await panelText()).toMatch(/Opened by id-PACE-ECDH-IM/);

  await tab('Walk-through');
  const generator = window.page.locator('[data-value="Ĝ"]');
  expect(await generator.innerText()).toBe('secret, not recorded');
  await button('Read again and record them').click();
  await expect.poll(() => generator.innerText()).toMatch(/^04[0-9A-F]{128}/);
  await review(window, 'workbench-walk-through');
  await button(/^Options/).click();
  await button('Reset').click();
  await button('Done').click();
});

test('through pcscd the trace grows live, and "try all" tabulates each suite', async () => {
  const chip = openSpecimen('eac1-passport');
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  const transmit = async (apdu) => (apdu[0] === 0x0c && (await held), chip.transmit(apdu));
  await rig.insert({ transmit, reset: () => chip.reset(), close: () => chip.close() });
  await window.page.getByRole('combobox').first().selectOption(`reader:${rig.reader}`);
  await field('MRZ or CAN').fill(specimen('eac1-passport').info.mrz);
  await tab('Trace');
  await button('Read').click();
  await expect.poll(() => rows().last().innerText()).toContain('tokens');
  release();
  await settled();

  await tab('Suites');
  await button('Try all').click();
  await expect.poll(() => byId('trials').innerText()).toBe('3 opened the chip, 3 of 3 tried');
  expect(await panelText()).toMatch(/CAM[^]*chosen[^]*Opened[^]* ms[^]*GM[^]*BAC/);
  await review(window, 'workbench-try-all');
  await button('Clear').click();
});

test('a quirk can be switched on, and a downgrade is flagged with its clause', async () => {
  await window.page.getByRole('combobox').first().selectOption('pace-downgrade');
  await button('Quirks…').click();
  await field('Search the quirks').fill('stale');
  await field('stale-sm').check();
  await window.screenshot('workbench-quirks');
  await button('Done').click();
  await read();
  await verdict('failed');
  await window.page.locator('[data-finding=stale-sm]').waitFor();
  await tab('SecurityInfos');
  expect(await panelText()).toMatch(/lacks this signed entry[^]*ICAO SAC 1.1, 5.4/);
  await review(window, 'workbench-security-infos');
  await button(/^Quirks/).click();
  await button('Switch all off').click();
  await button('Done').click();
});

test("an ID card's counter is shown before its PIN is asked for, and its nonce is withheld", async () => {
  await window.page.getByRole('combobox').first().selectOption('eid-card');
  await button('Options…').click();
  await field('Record secrets').check();
  await button(/^Use an ID card/).click();
  await field('PIN (3 tries left)').fill(specimen('eid-card').info.pin);
  await button('Read with the PIN').click();
  await expect.poll(() => byId('outcome').innerText()).toBe('Passed');
  await tab('Walk-through');
  expect(await window.page.locator('[data-value=s]').innerText()).toContain('give away the PIN');
  expect(await field('Run of a protocol').innerText()).toMatch(
    /PACE[^]*Terminal Auth[^]*Chip Auth/,
  );
});

test('a dropped BAC log is decrypted from the MRZ, and exported without the holder', async () => {
  const { trace, mrz, files } = await readOf('bac-passport');
  await dropFiles(window.page, window.page.getByRole('tabpanel'), [
    saved('pcscd.log', pcscd(trace)),
  ]);
  await window.page.locator('[data-note=needs-mrz]').waitFor();
  expect(await byId('log-name').innerText()).toMatch(/pcscd.log\s+pcscd --apdu/);
  await window.screenshot('workbench-import');

  await field('MRZ or CAN').fill(mrz);
  await button('Decrypt').click();
  await tab('Result');
  await byId('holder').waitFor();
  await verdict('undetermined');

  const path = join(folder, 'public.txt');
  await window.chooseSavePath(path);
  await button('Export').click();
  await window.screenshot('workbench-export');
  await window.page.getByRole('menuitem', { name: 'Text, redacted' }).click();
  await window.page.getByText(`Saved to ${path}`).waitFor();
  const surname = Buffer.from(documentOf(files, new Date()).surname).toString('hex').toUpperCase();
  expect(readFileSync(path, 'utf8')).toContain('READ BINARY DG1');
  expect(readFileSync(path, 'utf8')).not.toContain(surname);
});

test('a pasted log is diagnosed, and other text refused', async () => {
  const { trace } = await readOf('cam-passport', { password: { type: 'can', digits: '000000' } });
  const paste = async (text: string) => {
    await button('Paste log…').click();
    await field('Text of the log').fill(text);
    await button('Explain').click();
  };
  await paste('It does not work.');
  await window.page.locator('[data-problem=unknown-log-format]').waitFor();
  await paste(WRITERS.JMRTD[1](trace));
  await window.page.locator('[data-finding=wrong-password]').waitFor();
  expect(await rows().and(window.page.locator('[aria-selected=true]')).innerText()).toContain(
    '6300',
  );
  await window.screenshot('workbench-diagnosis');
});

test('of 100,000 exchanges only a screenful is in the page', async () => {
  const log = `${'C: 0084000008\nR: 01020304050607089000\n'.repeat(99_999)}C: 00CA5F5200\nR: 9000\n`;
  await window.chooseFiles(saved('long.log', log));
  await button('Open log…').click();
  await expect.poll(rowCount, { timeout: 60_000 }).toBe(100_000);
  await settled();
  await window.page.getByRole('grid').press('End');
  await expect.poll(() => rows().last().innerText()).toMatch(/99999[^]*GET DATA/);
  expect(await rows().count()).toBeLessThan(60);
  await field('Search the trace').fill('5f52');
  await expect.poll(rowCount).toBe(1);
});
