import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { specimenTrust } from '../../main/simulator/issuing/authority';
import { scratchFolder } from '../support/scratch';

/** The specimens' CSCA and CRL as files. On a reader, a specimen passes only with these. */
export function specimenTrustFiles() {
  const folder = scratchFolder();
  const { csca, crl } = specimenTrust();
  return Object.entries({ csca, crl }).map(([name, bytes]) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
}

/** Waits at the desk for the verdict and the portrait, and gives the verdict's result. */
export async function deskResult(page: Page) {
  const result = await page.getByTestId('verdict').getAttribute('data-result');
  if (result !== 'aborted') await page.getByTestId('portrait').getByRole('img').waitFor();
  return result;
}

export async function inspectAtDesk(page: Page, key: string) {
  await page.getByLabel('MRZ or CAN').pressSequentially(`${key}\n`);
  return deskResult(page);
}
