import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fingerprint } from '../../main/crypto/hash';
import { parseCertificate } from '../../main/pki/certificate';
import { describeEntry } from '../../main/trust/describe';
import { filterListings, listEntries } from '../../main/trust/listing';
import { exportTrust, findEntry } from '../../main/trust/manage';
import { storePath } from '../../main/trust/store/read';
import { AT, codesOf, crlOf, flipped, masterListOf, newStation, party, signerOf } from './test-pki';

const FIXTURES = join(import.meta.dirname, '../fixtures/formats');

const root = party('C=DE, CN=Wurzel');
const link = party('C=DE, CN=Brücke', { issuer: root });
const next = party('C=DE, CN=Next', { issuer: link });
const foreign = party('C=FR, CN=Racine');
const signer = signerOf(next);

const summary = (station) =>
  listEntries(station.entries(), AT).map(
    ({ country, form, status }) => `${country} ${form} ${status}`,
  );

async function filled() {
  const station = newStation();
  const list = masterListOf(signerOf(root, 'master-list-signer'), [foreign]);
  await station.confirm(root, link, next, signer, list, crlOf(next, [signer]));
  return station;
}

describe('the store', () => {
  test('a second import finds everything known and keeps the first origin', async () => {
    const station = await filled();
    const before = station.entries().find(({ id }) => id === link.certificate.fingerprint)
      .origins[0];
    const report = await station.add(link, signer);
    expect(report).toMatchObject({ added: { csca: 0, signer: 0 }, known: { csca: 1, signer: 1 } });
    expect(findEntry(station.entries(), link.certificate.fingerprint).origins).toEqual([before]);
  });

  test('a signer is found by key identifier, and by serial number under a misspelt issuer', async () => {
    const view = (await filled()).view();
    const { subjectKeyId, serialHex } = signer.certificate;
    expect(view.signers({ keyId: subjectKeyId })).toEqual([signer.certificate]);
    expect(
      view.signers({ issuer: foreign.certificate.subject, serialHex: `00${serialHex}` }),
    ).toHaveLength(1);
    expect(view.signers({ keyId: '00' })).toEqual([]);
  });

  test('the view is kept until the store changes', async () => {
    const station = await filled();
    const view = station.view();
    expect(station.view()).toBe(view);
    await station.change('distrust', foreign);
    expect(station.chainUnder(foreign)).toBe('distrusted');
  });

  test('an entry shows its chain back to the root', async () => {
    const entries = (await filled()).entries();
    const { lineage } = describeEntry(
      findEntry(entries, signer.certificate.fingerprint),
      entries,
      AT,
    );
    expect(lineage.map(({ label }) => label)).toEqual(['Next', 'Brücke', 'Wurzel']);
  });

  test.each([
    ['frankreich', ['Racine']],
    ['GERMANY brucke', ['Brücke']],
    [
      root.certificate.fingerprint
        .slice(0, 8)
        .toUpperCase()
        .replace(/..(?=.)/g, '$&:'),
      ['Wurzel'],
    ],
  ])('a search for %s', async (search, labels) => {
    const listings = listEntries((await filled()).entries(), AT);
    expect(filterListings(listings, { search }).map(({ label }) => label)).toEqual(labels);
  });

  test('writers at the same moment all keep their entries', async () => {
    const station = newStation();
    const roots = Array.from({ length: 6 }, (_, index) => party(`C=UT, CN=Writer ${index}`));
    await Promise.all(roots.map((each) => station.confirm(each)));
    expect(station.entries()).toHaveLength(6);
  });

  test.each([
    [
      'a newer version',
      'newer-format',
      (bytes) => Buffer.from(bytes.toString('latin1').replace('store 1', 'store 2'), 'latin1'),
    ],
    ['a flipped bit', 'trust-store-damaged', (bytes) => flipped(bytes, 700)],
    ['its end cut off', 'trust-store-damaged', (bytes) => bytes.subarray(0, -1)],
    ['nothing in it', 'trust-store-damaged', () => ''],
  ])('a file with %s is refused and left alone', async (_, code, change) => {
    const station = await filled();
    const path = storePath(station.folder);
    writeFileSync(path, change(readFileSync(path)));
    const before = readFileSync(path);
    expect(station.view).toThrow(expect.objectContaining({ code }));
    await expect(station.confirm(party('C=UT, CN=New'))).rejects.toMatchObject({ code });
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describe('an export', () => {
  test('gives another station the same store, distrust included, once it is confirmed', async () => {
    const first = await filled();
    await first.change('distrust', link);
    const { content } = exportTrust(first.folder);
    const second = newStation();
    await second.confirm(root, link);
    expect((await second.add(content)).unconfirmed).toMatchObject([
      { fingerprint: fingerprint(content) },
    ]);
    expect(second.entries()).toHaveLength(2);
    await second.confirm(content);
    expect(summary(second)).toEqual(summary(first));
    expect([root, link, next, foreign].map(second.chainUnder)).toEqual([
      'trusted',
      'distrusted',
      'distrusted',
      'trusted',
    ]);
  });

  test('does not lift the distrust of the station that imports it', async () => {
    const second = newStation();
    await second.confirm(foreign);
    await second.change('distrust', foreign);
    expect(codesOf(await second.confirm(exportTrust((await filled()).folder).content))).toEqual([
      'distrusted',
    ]);
    expect(second.chainUnder(foreign)).toBe('distrusted');
  });

  test.each([
    ['newer-format', (text) => text.replace('"version":1', '"version":2')],
    ['malformed', (text) => text.slice(0, -20)],
    ['malformed', (text) => text.replace('"via":"confirmed"', '"via":7')],
  ])('that is not what this version wrote is refused as %s', async (code, change) => {
    const text = exportTrust((await filled()).folder).content.toString();
    expect(codesOf(await newStation().confirm(Buffer.from(change(text))))).toEqual([code]);
  });
});

describe('format version 1', () => {
  function expectFixture(station) {
    expect(summary(station)).toEqual([
      'DE link valid',
      'DE link valid',
      'DE root valid',
      'DE crl valid',
      'DE signer valid',
      'FR root distrusted',
    ]);
    const stored = parseCertificate(station.entries().find(({ kind }) => kind === 'signer').bytes);
    expect(station.view().signers(stored)).toHaveLength(1);
    expect(station.view().issuerOf(stored).status).toBe('trusted');
    expect(station.view().revocationOf(stored, AT).status).toBe('revoked');
  }

  test('of the store opens', () => {
    const station = newStation();
    mkdirSync(dirname(storePath(station.folder)));
    cpSync(join(FIXTURES, 'trust-store-1.bin'), storePath(station.folder));
    expectFixture(station);
  });

  test('of the export imports', async () => {
    const station = newStation();
    await station.confirm(join(FIXTURES, 'trust-export-1.json'));
    expectFixture(station);
  });
});
