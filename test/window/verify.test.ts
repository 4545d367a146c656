import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadSpecimen } from '../../main/simulator/specimens';
import { CACHE } from '../../scripts/lib/project.js';
import { pdfText } from '../offline/pdf';
import { folderWith, named, under } from '../offline/support';
import { describeWithReference, referencePath } from '../support/reference';
import { scratchFolder } from '../support/scratch';
import { launchWindow, type AppWindow } from '../support/window';
import { dropFiles } from './drop';
import { resize, review } from './review';

describeWithReference('the verify screen', () => {
  let window: AppWindow;
  const button = (name: string) => window.page.getByRole('button', { name, exact: true });
  const sees = (text: string | RegExp) => window.page.getByText(text).first().waitFor();
  const drop = (...paths: string[]) => dropFiles(window.page, window.page.locator('main'), paths);
  const show = (name: string) =>
    window.page.getByRole('navigation').getByRole('button', { name }).click();
  const rows = () => window.page.getByRole('grid').getByRole('row');

  async function exported(format: string, path = join(scratchFolder(), 'report')) {
    await window.chooseSavePath(path);
    await button('Export').click();
    await window.page.getByRole('menuitem', { name: format, exact: true }).click();
    await sees(`Saved to ${path}`);
    return readFileSync(path);
  }

  async function importRoot(path: string) {
    await window.chooseFiles(referencePath(path));
    await window.page.getByRole('button', { name: /^(Choose|Import) files…$/ }).click();
    await window.page.getByLabel('The fingerprint matches').check();
    await button('Trust and import').click();
  }

  beforeAll(async () => {
    window = await launchWindow();
    await resize(window);
  });
  afterAll(async () => {
    await window?.close();
    expect(window.errors).toEqual([]);
  });

  test('the ETSI dump is shown with its portrait, judged by the store, and exported as PDF', async () => {
    await show('Trust store');
    await importRoot('samples/trust/masterlist/DE_ML_2026-05-28.ml');
    await sees(/588 CSCA certificates/);

    await show('Verify files');
    await sees('Drop files or folders here');
    await window.screenshot('verify-empty');
    await drop(referencePath('samples/documents/etsi-2011'));
    await sees('MUSTERMANN');
    await sees(/The document expired on/);
    const portrait = window.page.locator('main img').first();
    await expect
      .poll(() => portrait.evaluate((it) => [it.naturalWidth, it.naturalHeight]))
      .toEqual([413, 531]);

    await window.page.getByLabel('Judge as of').fill('2011-07-12');
    await sees('The issuer is not known to this station: ETSI CS (Germany).');
    await button('Open the trust store').click();
    await importRoot('samples/documents/etsi-2011/csca.cer');
    await sees(/589 CSCA certificates/);
    await show('Verify files');
    await button('Verify again').click();
    await sees('This station has no revocation list for Germany');
    await sees('Judged as of 12 Jul 2011, not today');
    await review(window, 'verify-report');

    const pdf = await exported('PDF', join(CACHE, 'screenshots', 'verify-report.pdf'));
    expect(await pdfText(pdf)).toMatch(
      /Undetermined.*MUSTERMANN.*C11T002JM.*EF\.SOD is signed by ETSI DS/s,
    );
    expect(pdf.includes('/Width 413')).toBe(true);
  });

  test('its files are decoded, and its images can be saved', async () => {
    await window.page.getByText('Decoded files').click();
    await sees('DG14');
    await window.screenshot('verify-files');
    const path = join(scratchFolder(), 'finger.wsq');
    await window.chooseSavePath(path);
    await button('Save image').click();
    await window.page.getByRole('menuitem', { name: 'DG3-1.wsq' }).click();
    await expect.poll(() => existsSync(path)).toBe(true);
    expect(readFileSync(path).toString('hex', 0, 2)).toBe('ffa0');
  });

  test('a batch has a table, asks for a passphrase, and exports without personal data', async () => {
    const sealed = new URL('../fixtures/formats/inspection-1-encrypted.vidimus', import.meta.url);
    const cases = folderWith({
      ...under('forged', named(loadSpecimen('altered-portrait').files)),
      'broken.zip': 'PK\x03\x04',
      'sealed.vidimus': readFileSync(sealed),
    });
    await window.page.getByLabel('Judge as of').fill('');
    await sees(/The document expired on/);
    await drop(cases, referencePath('samples/sod'));
    await sees('15 documents');
    await sees('1 saved inspection is encrypted');
    await review(window, 'verify-batch');

    await window.page.getByLabel('Passphrase').fill('spécimen');
    await button('Unlock').click();
    await rows().filter({ hasText: 'sealed.vidimus' }).filter({ hasText: 'Utopia' }).waitFor();
    await sees('15 documents');

    const csv = (await exported('CSV without personal data')).toString();
    expect(csv.trim().split('\n')).toHaveLength(16);
    expect(csv).not.toContain('sealed.vidimus');

    await rows().filter({ hasText: 'forged' }).dblclick();
    await sees('The data on the chip is not what its issuer signed: the portrait (DG2).');
    await window.screenshot('verify-failed');
    await button('All documents').click();
    await rows().filter({ hasText: 'forged' }).waitFor();
  });

  test('a long batch shows its progress and can be cancelled', async () => {
    await drop(...Array(400).fill(referencePath('samples/sod')));
    await sees(/^[\d,]+ of [\d,]+$/);
    await window.screenshot('verify-progress');
    await button('Cancel').click();
    await sees(/Cancelled after \d+ documents?/);
    await button('Clear').click();
    await drop(join(folderWith({ 'notes.txt': 'Nothing.' }), 'notes.txt'));
    await sees('notes.txt is not a saved inspection');
  });
});
