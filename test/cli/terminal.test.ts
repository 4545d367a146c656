import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cvDate, parseCvRequest } from '../../main/pki/cv-certificate';
import { converted, credentialFiles, PASSPHRASE } from '../credentials/support';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

describe('vidimus terminal', () => {
  const env = { VIDIMUS_HOME: scratchFolder() };
  const terminal = (args: string[], input = '') => runCli(['terminal', ...args], { env, input });
  const [effective, expires] = [-30, 2].map((days) => cvDate(new Date(Date.now() + days * 864e5)));
  const { chain, key } = credentialFiles('IS', new Date(), { effective, expires });
  const encrypted = converted(key, 'pkcs8 -topk8 -passout pass:old');

  it('refuses a wrong passphrase with its remedy', async () => {
    const { code, stderr } = await terminal(['import', encrypted, ...chain], 'wrong\n');
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/does not open the file converted.*\n.*again/),
    ]);
  });

  it('imports a chain with an encrypted key, taking the passphrases from standard input', async () => {
    const { code, stdout } = await terminal(
      ['import', encrypted, ...chain],
      `old\n${PASSPHRASE}\n`,
    );
    expect(code).toBe(0);
    expect(stdout).toMatch(/Chain +UTCVCAIS00002 > UTDVIS00001 > UTTERMIS00001\n/);
    expect(stdout).toMatch(/Rights +IS: read-dg3, read-dg4\n/);
  });

  it('lists as JSON, and warns of the expiry beside it', async () => {
    const { stdout, stderr } = await terminal(['list', '--json']);
    expect(JSON.parse(stdout)).toMatchObject([
      { holder: 'UTTERMIS00001', status: 'expiring', key: { token: null, unlocked: false } },
    ]);
    expect(stderr).toContain(`UTTERMIS00001 expires on ${expires}`);
  });

  it('keeps the key of a request that could not be written, and writes it later', async () => {
    const renew = ['request', '--renew', 'uttermis00001', '--out', join(key, 'request')];
    const failed = await terminal(renew, `${PASSPHRASE}\nanother one\n`);
    expect([failed.code, failed.stderr]).toEqual([2, expect.stringContaining('export-request')]);
    const out = join(scratchFolder(), 'request');
    expect((await terminal(['export-request', 'UTTERMIS00002', out])).code).toBe(0);
    expect(parseCvRequest(readFileSync(out)).chr).toBe('UTTERMIS00002');
  });

  it('removes a key only when told to', async () => {
    expect((await terminal(['remove', 'UTTERMIS00001'], 'yes\n')).code).toBe(2);
    expect((await terminal(['remove', 'UTTERMIS00001', '--yes'])).code).toBe(0);
    expect((await terminal(['list'])).stdout).toMatch(/^UTTERMIS00002 {2}requested\n(?!.*00001)/);
  });
});
