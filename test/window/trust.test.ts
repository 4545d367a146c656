import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fingerprint } from '../../main/crypto/hash';
import { groupFingerprint } from '../../shared/trust';
import { cliPath, runCli } from '../support/cli';
import { describeWithReference, referenceBytes, referencePath } from '../support/reference';
import { scratchFolder } from '../support/scratch';
import { launchWindow, type AppWindow } from '../support/window';
import { newStation } from '../trust/test-pki';
import { expectAccessible } from './accessibility';
import { dropFiles } from './drop';

const MASTER_LIST = 'samples/trust/masterlist/DE_ML_2026-05-28.ml';

describeWithReference('the trust store screen', () => {
  let window: AppWindow;
  const button = (name: string) => window.page.getByRole('button', { name, exact: true });
  const sees = (text: string | RegExp) => window.page.getByText(text).first().waitFor();
  const entries = () => window.page.getByRole('grid', { name: 'Entries' });
  const stored = () => newStation(window.home).entries();

  beforeAll(async () => {
    window = await launchWindow();
    await window.page.setViewportSize({ width: 1280, height: 720 });
    await window.page.getByRole('navigation').getByRole('button', { name: 'Trust store' }).click();
  });
  afterAll(() => window?.close());

  test('an empty store says where master lists are published', async () => {
    await sees('The trust store is empty');
    await sees('https://www.bsi.bund.de/csca');
    await window.screenshot('trust-empty');
    await expectAccessible(window.page);
  });

  test('a tampered master list is refused with the reason', async () => {
    const tampered = referenceBytes(MASTER_LIST);
    tampered[400_000] ^= 1;
    const path = join(scratchFolder(), 'tampered.ml');
    writeFileSync(path, tampered);
    await dropFiles(window.page, window.page.getByText('Drop a master list'), [path]);
    await sees('Nothing was imported');
    await sees(/tampered.ml: .* content was changed after it was signed/);
  });

  test('a master list comes in only once its fingerprint is confirmed', async () => {
    const root = fingerprint(referenceBytes('samples/trust/masterlist/DE_ROOT_CA_CSCA07.cer'));
    await window.chooseFiles(referencePath(MASTER_LIST));
    await button('Choose files…').click();
    await sees(groupFingerprint(root));
    expect(await button('Trust and import').isDisabled()).toBe(true);
    await button('Cancel').click();
    await window.page.getByRole('dialog').waitFor({ state: 'hidden' });
    expect(stored()).toEqual([]);

    await button('Choose files…').click();
    await window.page.getByLabel('The fingerprint matches').check();
    await window.screenshot('trust-confirm');
    await expectAccessible(window.page);
    await button('Trust and import').click();
    await sees('Added 588 CSCA certificates');
    await sees('from 112 countries');
    expect(stored()).toHaveLength(588);
  });

  test('dropped folders add CRLs and CV certificates, and what was skipped is listed', async () => {
    const paths = [
      'trust/crl',
      'trust/cvc/de-eid',
      'trust/defectlist',
      'README.md',
      'sod/AT/EF_SOD.bin',
    ];
    await dropFiles(
      window.page,
      entries(),
      paths.map((path) => referencePath(`samples/${path}`)),
    );
    await sees('Added 7 CRLs, 9 CV certificates, 1 defect list');
    await window.screenshot('trust-imported');
    await button('What was skipped').click();
    await sees('nothing that a document encloses is trusted');
    await window.page.keyboard.press('Escape');
    await button('Dismiss').click();

    const states = window.page.getByRole('grid', { name: 'States' });
    await states.getByText('Austria').click();
    await sees(/8 entries\s+· No CRL/);
    await states.getByText('All states').click();
  });

  test('a search finds a state with its stale CRL, and an anchor its origin and chain', async () => {
    await window.page.getByRole('searchbox', { name: 'Search' }).fill('germany 5F28CB69');
    await sees(/^\s*1 entry/);
    await entries()
      .getByRole('row', { name: /csca-germany/ })
      .click();
    const detail = window.page.getByTestId('trust-detail');
    await detail.getByText('DE_ML_2026-05-28.ml').waitFor();
    expect(await detail.getByRole('listitem').count()).toBe(4);

    await window.page.getByRole('searchbox', { name: 'Search' }).fill('germany');
    await entries().getByText('Stale').waitFor();
    await window.screenshot('trust-detail');
    await expectAccessible(window.page);
  });

  test('distrust tells what it takes along, and can be undone', async () => {
    await button('Distrust').click();
    await sees(/\d+ entries rest on this key alone/);
    await window.screenshot('trust-distrust');
    await window.page.getByRole('dialog').getByRole('button', { name: 'Distrust' }).click();
    await button('Trust again').waitFor();
    expect(stored().filter(({ standing }) => standing === 'distrusted')).toHaveLength(2);

    await button('Trust again').click();
    await window.page.getByRole('dialog').getByRole('button', { name: 'Trust again' }).click();
    await button('Distrust').waitFor();
    expect(stored().filter(({ standing }) => standing)).toEqual([]);
  });

  test('the window and the command line writing at once both keep their entries', async () => {
    await cliPath();
    await button('Remove').click();
    const signers = referencePath('samples/trust/pkd/icaopkd-003-complete-000090.ldif');
    const [imported] = await Promise.all([
      runCli(['trust', 'import', signers], { env: { VIDIMUS_HOME: window.home } }),
      window.page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click(),
      sees('Entry removed'),
    ]);
    expect(imported.code).toBe(0);
    expect(stored()).toHaveLength(587 + 7 + 9 + 1 + 502);
  });

  test('an export shows the fingerprint of the file that it wrote', async () => {
    const path = join(scratchFolder(), 'station.json');
    await window.chooseSavePath(path);
    await button('Export…').click();
    await sees('Trust store exported');
    await sees(groupFingerprint(fingerprint(readFileSync(path))));
    expect(window.errors).toEqual([]);
  });
});
