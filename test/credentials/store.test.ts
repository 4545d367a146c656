import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fromBigInt, toBase64, toHex } from '../../main/common/bytes';
import { parsePrivateKey } from '../../main/crypto/signing';
import { isSignatureOf } from '../../main/trust/credentials/credential';
import {
  loadCredentials,
  lockCredential,
  removeCredential,
} from '../../main/trust/credentials/keyring';
import {
  expiryWarnings,
  listCredentials,
  needingRenewal,
} from '../../main/trust/credentials/listing';
import { scratchFolder } from '../support/scratch';
import { converted, credentialFiles, fileWith, importInto, PASSPHRASE } from './support';

const NOW = new Date('2030-06-01T12:00:00Z');
const FIXTURE_ID = 'ab3779dd699f0e6e';
const DATA = Uint8Array.of(1, 2, 3);
const files = credentialFiles('AT', NOW, { effective: '2030-06-01', expires: '2030-06-30' });

/** The fixture holds the specimens' inspection system, sealed with `PASSPHRASE`. */
function fixtureStore() {
  const folder = scratchFolder();
  const fixture = join(import.meta.dirname, '../fixtures/formats/credentials-1');
  cpSync(fixture, join(folder, 'credentials'), { recursive: true });
  return { folder, path: join(folder, 'credentials', `${FIXTURE_ID}.json`) };
}

describe('an imported credential', async () => {
  const folder = scratchFolder();
  const key = converted(files.key, 'pkcs8 -topk8 -passout pass:old');
  const paths = [files.sector, key, ...files.chain];
  const { stored, asked } = await importInto(folder, paths, { 'key-file': 'old' });

  it('is stored for the user alone, with no trace of its key or passphrases', () => {
    expect(asked).toEqual(['key-file', 'new-passphrase']);
    expect(statSync(stored.path).mode & 0o077).toBe(0);
    const text = readFileSync(stored.path, 'latin1');
    const decoded = text.match(/[\w+/=]{16,}/g).map((it) => toHex(Buffer.from(it, 'base64')));
    const scalar = fromBigInt(parsePrivateKey(readFileSync(files.key)).scalar);
    for (const secret of [toHex(scalar), toBase64(scalar), PASSPHRASE]) {
      expect([text, ...decoded].join().toUpperCase()).not.toContain(secret.toUpperCase());
    }
  });

  it('is described to the window without anything of its key', async () => {
    const [{ certificate, ...listing }] = await listCredentials({ folder, now: NOW });
    expect(listing).toEqual({
      id: expect.stringMatching(/^[0-9a-f]{16}$/),
      holder: 'UTTERMAT00001',
      status: 'valid',
      key: {
        description: 'EC brainpoolP256r1',
        algorithm: 'id-TA-ECDSA-SHA-256',
        token: null,
        unlocked: true,
      },
    });
  });

  it('signs only once it is unlocked, and asks for its passphrase only then', async () => {
    lockCredential(stored);
    const load = async (askSecret) => (await loadCredentials({ folder, askSecret }))[0];
    await expect((await load()).unlock()).rejects.toMatchObject({ code: 'credential-locked' });
    const wrong = await load(async () => 'Correct horse');
    await expect(wrong.unlock()).rejects.toMatchObject({ code: 'wrong-passphrase' });

    const questions = [];
    const credential = await load(async (name) => questions.push(name) && PASSPHRASE);
    expect(questions).toEqual([]);
    const sign = await credential.unlock();
    await credential.unlock();
    expect(questions).toEqual(['Passphrase of UTTERMAT00001']);
    expect(isSignatureOf(credential.certificate, DATA, await sign(DATA))).toBe(true);
  });

  it.each([
    ['2030-05-31T23:59Z', 'not-yet-valid', []],
    ['2030-06-20T12:00Z', 'valid', []],
    ['2030-06-21T00:00Z', 'expiring', [/UTTERMAT00001 expires on 2030-06-30/]],
    ['2030-06-30T23:59Z', 'expiring', [/expires on/]],
    ['2030-07-01T00:00Z', 'expired', [/expired on 2030-06-30/]],
  ])('is at %s %s', async (time, status, warnings) => {
    const options = { folder, now: new Date(time) };
    expect(await listCredentials(options)).toMatchObject([{ status }]);
    expect(await expiryWarnings(options)).toEqual(warnings.map((it) => expect.stringMatching(it)));
  });

  it("keeps its key, chain and sector key for a new certificate, which ends with its DV's", async () => {
    const longer = credentialFiles('AT', NOW, { expires: '2035-01-01', rights: ['read-dg4'] });
    expect((await importInto(folder, [longer.terminal])).asked).toEqual([]);
    expect((await listCredentials({ folder, now: NOW }))[0].certificate).toEqual({
      type: 'AT',
      effective: '2030-05-31',
      expires: '2030-11-28',
      rights: ['read-dg4'],
      chain: ['UTCVCAAT00002', 'UTDVAT00001', 'UTTERMAT00001'],
      sectorKey: true,
    });
  });

  it('is removed by its holder reference in any case', async () => {
    await expect(removeCredential('other', { folder })).rejects.toThrow(/No terminal credential/);
    await removeCredential(' uttermat00001', { folder });
    expect(existsSync(stored.path)).toBe(false);
  });
});

describe('an import that cannot work', () => {
  const otherSector = readFileSync(files.sector).map((byte, at) => (at === 200 ? byte ^ 1 : byte));

  it.each([
    ['wrong-key', [files.terminal, credentialFiles('IS').key], {}],
    ['no-key', files.chain, {}],
    ['weak-passphrase', [files.terminal, files.key], { 'new-passphrase': 'short' }],
    ['wrong-sector-key', [files.terminal, files.key, fileWith('sector', otherSector)], {}],
    ['ambiguous-files', [files.terminal, files.key], { token: { module: 'none.so' } }],
  ])('is refused as %s and stores nothing', async (code, paths, options) => {
    const folder = scratchFolder();
    await expect(importInto(folder, paths, options)).rejects.toMatchObject({ code });
    expect(await listCredentials({ folder })).toEqual([]);
  });
});

describe('the stored format', () => {
  it('opens in version 1', async () => {
    const [credential] = await loadCredentials({
      ...fixtureStore(),
      askSecret: async () => PASSPHRASE,
    });
    expect(credential.issuers.map(({ chr }) => chr)).toEqual(['UTCVCAIS00002', 'UTDVIS00001']);
    const signature = await (await credential.unlock())(DATA);
    expect(isSignatureOf(credential.certificate, DATA, signature)).toBe(true);
  });

  it('is neither used, replaced nor removed in a newer version', async () => {
    const { folder, path } = fixtureStore();
    const newer = readFileSync(path, 'utf8').replace('"format": 1', '"format": 2');
    writeFileSync(path, newer);
    const { terminal, key } = credentialFiles('IS');
    const refusal = { code: 'newer-format' };
    await expect(importInto(folder, [terminal, key])).rejects.toMatchObject(refusal);
    await expect(removeCredential(FIXTURE_ID, { folder })).rejects.toMatchObject(refusal);
    expect(await loadCredentials({ folder })).toEqual([]);
    expect(readFileSync(path, 'utf8')).toBe(newer);
  });

  it('shows a damaged file as such, and still gives the others', async () => {
    const { folder, path } = fixtureStore();
    writeFileSync(join(folder, 'credentials', 'aaaa.json'), readFileSync(path).subarray(0, 99));
    expect(await loadCredentials({ folder })).toHaveLength(1);
    expect((await listCredentials({ folder }))[0]).toMatchObject({
      status: 'unreadable',
      fault: expect.stringMatching(/aaaa.json is damaged/),
    });
  });
});

describe('the warning before expiry', () => {
  const listing = (holder, status, expires, type = 'IS') => ({
    holder,
    status,
    certificate: { type, expires, chain: ['UTCVCA00001'] },
  });
  const old = listing('UTDESK00001', 'expired', '2030-01-01');

  it('ends when the same terminal has a later certificate of that type', () => {
    expect(needingRenewal([old, listing('UTDESK00002', 'valid', '2030-09-01')])).toEqual([]);
    const others = [
      listing('UTGATE00002', 'valid', '2030-09-01'),
      listing('UTDESK00002', 'valid', '2030-09-01', 'AT'),
      { holder: 'UTDESK00003', status: 'requested' },
    ];
    expect(needingRenewal([old, ...others])).toEqual([old]);
  });
});
