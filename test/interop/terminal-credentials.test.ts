import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { concat } from '../../main/common/bytes';
import { parsePrivateKey, publicKeyOf } from '../../main/crypto/signing';
import { TA_SUITES } from '../../main/crypto/suites';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { readTlv, readTlvs } from '../../main/iso7816/tlv';
import { parseCvCertificate, parseCvRequest } from '../../main/pki/cv-certificate';
import { loadSpecimen } from '../../main/simulator/specimens';
import { isSignatureOf } from '../../main/trust/credentials/credential';
import { loadCredentials, lockCredential } from '../../main/trust/credentials/keyring';
import { listCredentials } from '../../main/trust/credentials/listing';
import { createRequest } from '../../main/trust/credentials/request';
import { findTokenKey, signOnToken } from '../../main/trust/credentials/token';
import { parseKeyInput } from '../../shared/mrz-input';
import {
  credentialFiles,
  fileWith,
  importInto,
  PASSPHRASE,
  SOFTHSM,
  softHsm,
  TOKEN_PIN,
} from '../credentials/support';
import { scratchFolder } from '../support/scratch';

/** Reads the passport with the credentials in `folder`, and gives the outcome and DG3. */
async function readFingerprints(folder: string, { askSecret, cvca } = {}) {
  const specimen = loadSpecimen('eac1-passport', { cvca });
  const { terminal, files } = await readChip(specimen.open(), {
    password: { type: 'mrz', ...parseKeyInput(specimen.info.mrz).key },
    terminal: async () => ({ credentials: await loadCredentials({ folder, askSecret }) }),
  });
  return { ...terminal, read: files.DG3 !== undefined, holder: files.DG1 !== undefined };
}

describe('a key in SoftHSM', () => {
  const { chain, terminal, key } = credentialFiles();
  const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
  const rsaKey = rsa.export({ format: 'der', type: 'pkcs8' });
  const address = { module: SOFTHSM, token: 'Desk', label: 'terminal' };
  let hsm;

  beforeAll(() => {
    hsm = softHsm('Desk', 'Spare');
    hsm.store('Desk', 'rsa', fileWith('rsa', rsaKey));
    hsm.store('Desk', 'terminal', key);
    vi.stubEnv('SOFTHSM2_CONF', hsm.env.SOFTHSM2_CONF);
  });
  afterAll(() => vi.unstubAllEnvs());

  it('opens DG3, and its PIN is asked for and never stored', async () => {
    const folder = scratchFolder();
    const { stored, asked } = await importInto(folder, chain, { token: address });
    expect(asked).toEqual(['token-pin']);
    expect(readFileSync(stored.path, 'utf8')).not.toContain(TOKEN_PIN);
    lockCredential(stored);

    expect(await readFingerprints(folder, { askSecret: async () => '000000' })).toMatchObject({
      problem: { code: 'wrong-token-pin' },
      read: false,
      holder: true,
    });
    const askSecret = vi.fn(async () => TOKEN_PIN);
    expect(await readFingerprints(folder, { askSecret })).toMatchObject({ read: true });
    expect(askSecret.mock.calls).toEqual([['PIN of the token Desk']]);
  });

  it.each(TA_SUITES.filter(({ scheme }) => scheme !== 'ECDSA'))('signs by $name', async (suite) => {
    const onToken = await findTokenKey({ ...address, label: 'rsa' }, TOKEN_PIN);
    const holder = { publicKey: { suite, key: publicKeyOf(parsePrivateKey(rsaKey)) } };
    const data = Uint8Array.of(1, 2, 3);
    expect(isSignatureOf(holder, data, await signOnToken(onToken, suite, TOKEN_PIN)(data))).toBe(
      true,
    );
  });

  it.each([
    ['token-unavailable', /"Desk"/, { token: undefined }],
    ['token-unavailable', /"Spare"/, { token: 'Gate' }],
    ['token-unavailable', /path/, { module: join(scratchFolder(), 'none.so') }],
    ['token-unavailable', /suits the certificate/, { label: 'rsa' }],
    ['token-key-missing', /"terminal"/, { label: undefined }],
    ['token-key-missing', /Plug in/, { token: 'Spare' }],
  ])('is refused as %s, with a remedy matching %s', (code, remedy, change) =>
    expect(
      importInto(scratchFolder(), [terminal], { token: { ...address, ...change } }),
    ).rejects.toMatchObject({ code, remedy: expect.stringMatching(remedy) }),
  );

  it("is refused for another key's certificate", () =>
    expect(
      importInto(scratchFolder(), [credentialFiles('AT').terminal], { token: address }),
    ).rejects.toMatchObject({ code: 'wrong-key' }));

  it('is locked again when the PIN of its token has changed', async () => {
    const folder = scratchFolder();
    await importInto(folder, chain, { token: address });
    const change = ['--change-pin', '--pin', TOKEN_PIN, '--new-pin', '97531'];
    hsm.run('pkcs11-tool', '--module', SOFTHSM, '--token-label', 'Desk', ...change);
    expect((await readFingerprints(folder)).problem.code).toBe('wrong-token-pin');
    expect((await readFingerprints(folder)).problem.code).toBe('credential-locked');
  });
});

describe('a certificate request', () => {
  const newPassphrase = async () => PASSPHRASE;
  const yymmdd = (days) =>
    new Date(Date.now() + days * 864e5).toISOString().replace(/^..|-|T.*/g, '');

  /** A CVCA and a DV of OpenPACE, which then answers requests. */
  function authority(scheme: string, namedCurve: string) {
    const cwd = scratchFolder();
    const { privateKey } = generateKeyPairSync('ec', { namedCurve });
    const key = fileWith('cvca.key', privateKey.export({ format: 'der', type: 'pkcs8' }));
    const create = (...args: string[]) => {
      const grant = [`--issued=${yymmdd(-1)}`, `--expires=${yymmdd(60)}`, '--read-finger'];
      execFileSync('cvc-create', [...args, ...grant], { cwd, stdio: 'pipe' });
    };
    const named = (role, chr) => [`--role=${role}`, `--chr=${chr}`, `--scheme=${scheme}`];
    create(...named('cvca', 'UTROOT00001'), '--type=is', `--sign-with=${key}`);
    create(
      ...named('dv_domestic', 'UTDV00001'),
      `--sign-with=${key}`,
      '--sign-as=UTROOT00001.cvcert',
    );
    const path = (chr) => join(cwd, `${chr}.cvcert`);
    return {
      chain: [path('UTROOT00001'), path('UTDV00001')],
      answer({ request, holder }) {
        const signer = ['--sign-with=UTDV00001.pkcs8', '--type=is', `--scheme=${scheme}`];
        create('--role=terminal', `--csr=${fileWith('request', request)}`, ...signer);
        return path(holder.chr);
      },
    };
  }

  it('in RSA is verified by cvc-print', async () => {
    const fields = { holder: 'UTDESK00001', algorithm: 'rsa-pss-sha-256', key: '1024' };
    const { request } = await createRequest({ ...fields, folder: scratchFolder(), newPassphrase });
    const printed = execFileSync('cvc-print', ['--csr', fileWith('request', request)]);
    expect(String(printed)).toContain('certificate request verified');
  });

  it("takes its authority's curve, is answered by cvc-create, and its key opens DG3", async () => {
    const folder = scratchFolder();
    const { chain, answer } = authority('ECDSA_SHA_384', 'brainpoolP384r1');
    const pool = chain.map((path) => parseCvCertificate(readFileSync(path)));
    const names = { holder: 'utDESK00001', authority: 'UTDV00001' };
    const requested = await createRequest({ ...names, folder, pool, newPassphrase });
    expect(await listCredentials({ folder })).toMatchObject([
      { holder: 'UTDESK00001', status: 'requested', key: { description: 'EC brainpoolP384r1' } },
    ]);

    expect((await importInto(folder, [answer(requested), ...chain])).asked).toEqual([]);
    expect(await readFingerprints(folder, { cvca: pool[0].raw })).toMatchObject({
      chain: ['UTDV00001', 'UTDESK00001'],
      read: true,
    });
  });

  it('for a successor counts up, and is countersigned by the present key', async () => {
    const folder = scratchFolder();
    const { chain, key } = credentialFiles();
    const present = (await importInto(folder, [...chain, key])).stored;
    const { request } = await createRequest({ folder, renew: 'UTTERMIS00001', newPassphrase });

    const inner = parseCvRequest(request);
    expect([inner.car, inner.chr]).toEqual(['UTDVIS00001', 'UTTERMIS00002']);
    expect(isSignatureOf(inner, inner.body, inner.signature)).toBe(true);
    const [certificate, signer, outer] = readTlvs(readTlv(request).value);
    expect(Buffer.from(signer.value).toString()).toBe('UTTERMIS00001');
    expect(isSignatureOf(present.holder, concat(certificate.raw, signer.raw), outer.value)).toBe(
      true,
    );
  });

  it.each([
    [{}, /needs a holder/],
    [{ holder: 'DESK1' }, /not a reference/],
    [{ holder: 'UTDESK00001', algorithm: 'MD5' }, /no algorithm/],
    [{ holder: 'UTDESK00001', key: '2048' }, /cannot use the key/],
    [{ holder: 'UTDESK00001', algorithm: 'rsa-pss-sha-256', key: '512' }, /cannot use the key/],
  ])('with %o is refused', (fields, message) =>
    expect(createRequest({ ...fields, folder: scratchFolder(), newPassphrase })).rejects.toThrow(
      message,
    ),
  );
});
