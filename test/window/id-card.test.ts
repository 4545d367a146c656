import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cvDate, parseCvRequest } from '../../main/pki/cv-certificate';
import { specimenTrust } from '../../main/simulator/issuing/authority';
import { loadSpecimen } from '../../main/simulator/specimens';
import { importTrust } from '../../main/trust/import/import-trust';
import {
  converted,
  credentialFiles,
  PASSPHRASE,
  SOFTHSM,
  softHsm,
  TOKEN_PIN,
} from '../credentials/support';
import { startRig, type Rig } from '../rig';
import { scratchFolder } from '../support/scratch';
import { launchWindow, type AppWindow } from '../support/window';
import { dropFiles } from './drop';
import { resize, review } from './review';

const [effective, expires] = [-30, 2].map((days) => cvDate(new Date(Date.now() + days * 864e5)));
const forPassports = credentialFiles('IS', new Date(), { effective, expires });
const forCards = credentialFiles('AT');

let rig: Rig;
let window: AppWindow;

const main = () => window.page.locator('main');
const dialog = () => window.page.getByRole('dialog');
const button = (name: string, within = window.page) =>
  within.getByRole('button', { name, exact: true });
const field = (label: string, within = main()) => within.getByLabel(label, { exact: true }).last();
const sees = (text: string | RegExp, within = main()) => within.getByText(text).first().waitFor();
const verdict = (result: string) =>
  window.page.locator(`[data-testid=verdict][data-result=${result}]`).waitFor();
const open = (screen: string) =>
  window.page.getByRole('navigation').getByRole('button', { name: screen }).click();

/** Fills the fields of the open dialog, and presses its button. */
async function answer(action: string, fields: Record<string, string>) {
  for (const [label, text] of Object.entries(fields)) await field(label, dialog()).fill(text);
  await button(action, dialog()).click();
}

beforeAll(async () => {
  const home = scratchFolder();
  const { csca, crl } = specimenTrust();
  const anchors = Object.entries({ csca, crl }).map(([name, bytes]) => ({ name, bytes }));
  await importTrust(anchors, {
    folder: home,
    confirm: (roots) => roots.map((it) => it.fingerprint),
  });
  const hsm = softHsm('Desk');
  hsm.store('Desk', 'terminal', forCards.key);
  rig = await startRig();
  window = await launchWindow({ env: { ...rig.env, ...hsm.env, VIDIMUS_HOME: home } });
  await resize(window);
});

afterAll(async () => {
  await window?.close();
  await rig?.stop();
});

describe('a passport with fingerprints, on a real reader', () => {
  const passport = loadSpecimen('eac1-passport');

  async function read() {
    await open('ID card');
    await sees('This document has no PIN');
    await field('MRZ or CAN').fill(passport.info.mrz);
    await button('Read').click();
    await verdict('successful');
  }

  it('passes without credentials, and says what its fingerprints need', async () => {
    await rig.insert(passport.open());
    await read();
    await sees('This station has no inspection system certificate.');
    expect(await main().innerText()).not.toContain('Fingerprints (DG3)');
    await button('Show credentials').click();
    await sees('This station has no terminal certificate');
  });

  it('gives DG3 and DG4 once a chain and its encrypted key are imported', async () => {
    const key = converted(forPassports.key, 'pkcs8 -topk8 -passout pass:old');
    await dropFiles(window.page, main().locator('.drop-zone'), [key, ...forPassports.chain]);
    const passphrases = { 'New passphrase': PASSPHRASE, 'Repeat the passphrase': PASSPHRASE };
    await answer('Import', { 'Passphrase of the key file': 'wrong', ...passphrases });
    await sees('The passphrase does not open', dialog());
    await answer('Import', { 'Passphrase of the key file': 'old' });
    await sees('Read DG3, DG4');
    await sees(/UTTERMIS00001 expires on/, window.page.getByRole('contentinfo'));

    await read();
    for (const name of ['Fingerprints (DG3), image 1', 'Irises (DG4), image 1']) {
      const image = main().getByRole('img', { name });
      await expect.poll(() => image.evaluate((it) => it.naturalWidth)).toBeGreaterThan(0);
    }
    expect(await main().locator('.groups [data-standing=verified]').count()).toBe(2);
    await review(window, 'id-card-passport');
  });

  it('keeps them back while the key is locked', async () => {
    await open('Credentials');
    await button('Lock').click();
    await sees(/^Locked$/);
    await read();
    await sees('The key of UTTERMIS00001 is locked.');
    await rig.lift();
  });
});

describe('credentials', () => {
  it('are renewed with a new key, whose request is saved', async () => {
    const path = join(scratchFolder(), 'request.cvreq');
    await window.chooseSavePath(path);
    await open('Credentials');
    await button('Renew…').click();
    await field('Passphrase of UTTERMIS00001', dialog()).fill(PASSPHRASE);
    await review(window, 'credentials-request');
    await answer('Create and save…', {
      'New passphrase': PASSPHRASE,
      'Repeat the passphrase': PASSPHRASE,
    });
    await sees('Awaiting its certificate');
    await expect.poll(() => existsSync(path)).toBe(true);
    expect(parseCvRequest(readFileSync(path)).chr).toBe('UTTERMIS00002');
  });

  it('may have their key on a token', async () => {
    await window.chooseFiles(...forCards.chain, forCards.sector);
    await button('Import…').click();
    await sees('Its key is not among these files.', dialog());
    await window.chooseFiles(SOFTHSM);
    await button('Choose the PKCS#11 library…').click();
    await answer('Import', { 'PIN of the token': TOKEN_PIN });
    await sees('on the token “Desk”');
    await review(window, 'credentials');
  });
});

describe('an ID card, on a real reader', () => {
  const card = loadSpecimen('eid-card');
  const { pin, can, puk } = card.info;

  async function readWith(digits: string) {
    await field('PIN').fill(digits);
    await button('Read').click();
  }

  it('shows its PIN state first, then its data and answers', async () => {
    await rig.insert(card.open());
    await open('ID card');
    await sees('PIN: 3 tries left');
    await review(window, 'id-card-ready');
    await field('Community ID').fill('99');
    await readWith(pin);
    await verdict('successful');
    const text = await main().innerText();
    expect(text).toMatch(/At least 18 years old\s+Yes\s+Still valid on .*\s+Yes/);
    expect(text).toMatch(/Lives in community 99\s+No\s+Pseudonym in this sector\s+[0-9A-F]{64}/);
    expect(text).toContain('eID.DG17');
    await review(window, 'id-card');
  });

  it('spends one try for each wrong PIN, and the last only with the CAN and consent', async () => {
    await readWith('000000');
    await sees('PIN: 2 tries left');
    expect(await field('PIN').inputValue()).toBe('');
    await readWith('000000');
    await sees('PIN suspended');
    await field('PIN').fill('000000');
    await field('CAN').fill(can);
    expect(await button('Read').isDisabled()).toBe(true);
    await review(window, 'id-card-suspended');
    await main().getByLabel('Use the last try').check();
    await button('Read').click();
    await sees('PIN blocked');
  });

  it('is unblocked with the PUK, and takes a new PIN', async () => {
    await button('Unblock…').click();
    await answer('Unblock', { PUK: puk });
    await sees('PIN: 3 tries left');
    await button('Change PIN…').click();
    const newPins = { 'New PIN': '654321', 'Repeat the new PIN': '654321' };
    await answer('Change PIN', { PIN: '000000', ...newPins });
    await sees('PIN: 2 tries left', dialog());
    await answer('Change PIN', { PIN: pin });
    await dialog().waitFor({ state: 'hidden' });
    await readWith('654321');
    await verdict('successful');
  });

  it('is resumed with the CAN', async () => {
    for (const state of ['PIN: 2 tries left', 'PIN suspended']) {
      await readWith(pin);
      await sees(state);
    }
    await button('Resume…').click();
    await dialog().getByLabel('Use the last try').check();
    await answer('Resume', { PIN: '654321', CAN: can });
    await sees('PIN: 3 tries left');
  });

  it('leaves nothing typed for the next card', async () => {
    await field('PIN').fill('654321');
    await rig.lift();
    await sees('Lay a document on the reader.');
    await rig.insert(card.open());
    await sees('PIN: 3 tries left');
    expect(await field('PIN').inputValue()).toBe('');
  });
});

describe('the specimen of an ID card', () => {
  it('shows its test PIN, and is read with nothing typed', async () => {
    await field('Reader or specimen').selectOption('eid-card');
    await sees('Specimen: PIN 123456');
    await main().getByText('MRZ or CAN', { exact: true }).first().click();
    await button('Read').click();
    await verdict('successful');
    await main().getByRole('button', { name: 'Clear' }).click();
    await sees('No document read');
    expect(window.errors).toEqual([]);
  });
});
