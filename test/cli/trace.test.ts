import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { documentOf } from '../../main/inspection/document';
import { encodeInspection } from '../../main/inspection/saved/saved-inspection';
import { LIMITS } from '../../shared/limits';
import { specimen } from '../procedure/inspecting';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { WRITERS } from '../trace/log-writers';
import { readOf } from '../trace/support';

const folder = scratchFolder();
const pcscd = WRITERS.pcscd[1];

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function traceJson(args: string[], options = {}) {
  const { code, stdout, stderr } = await runCli(['trace', ...args, '--json'], options);
  return { code, stderr, ...JSON.parse(stdout) };
}

let bac, log, trust;
beforeAll(async () => {
  bac = await readOf('bac-passport');
  log = saved('bac.log', pcscd(bac.trace));
  const { csca, crl } = specimen('bac-passport').trust;
  trust = ['--trust', saved('csca.cer', csca), '--trust', saved('csca.crl', crl)];
});

test('gives every exchange in the plain, and does not trust the specimens unasked', async () => {
  const result = await traceJson([log, '--mrz', bac.mrz.toLowerCase()]);
  expect(result).toMatchObject({ code: 3, format: 1, result: 'undetermined', diagnosis: null });
  expect(result.document.surname).toBe(documentOf(bac.files, new Date()).surname);
  expect(result.exchanges.map(({ plain }) => plain)).toEqual(
    bac.trace.map(({ command, response, plain }) => plain ?? { command, response }),
  );
});

test('compares the MRZ that opened the chip with DG1', async () => {
  const result = await traceJson([log, '--mrz', bac.mrz.replace('<<', 'A<'), ...trust]);
  expect(result).toMatchObject({ code: 1, printedMrz: { differences: ['name'] } });
});

test('fails the log of a forgery, read from standard input with its keys', async () => {
  const forged = await readOf('altered-portrait');
  const keys = forged.named('shared-secret').flatMap((key) => ['--key', key]);
  const result = await traceJson(['-', ...keys, ...trust], { input: pcscd(forged.trace) });
  expect(result).toMatchObject({ code: 1, result: 'failed' });
  expect(result.checks).toContainEqual(
    expect.objectContaining({ id: 'data.hashes', result: 'failed' }),
  );
});

test('names the cause of a read that failed, as text', async () => {
  const refused = await readOf('cam-passport', { password: { type: 'can', digits: '000000' } });
  const { code, stdout } = await runCli([
    'trace',
    saved('refused.log', pcscd(refused.trace)),
    '--tree',
    '--timeline',
  ]);
  expect(stdout).toMatch(/Diagnosis: exchange \d+ \(PACE step 4\), wrong-password/);
  expect(stdout).toMatch(/83 Password: 2, CAN/);
  expect(stdout).toMatch(/PACE step 2 +1 +8\.4 ms/);
  expect(code).toBe(4);
});

test('with --redact prints and writes nothing of the holder', async () => {
  const files = ['txt', 'json', 'pcapng'].map((extension) => join(folder, `public.${extension}`));
  const exports = files.flatMap((file) => ['--export', file]);
  const { surname, number } = documentOf(bac.files, new Date());
  for (const mode of ['--json', '--tree']) {
    const { code, stdout } = await runCli([
      'trace',
      log,
      '--mrz',
      bac.mrz,
      '--redact',
      mode,
      ...exports,
      ...trust,
    ]);
    const everything = [stdout, ...files.map((file) => readFileSync(file, 'latin1'))].join();
    expect(everything).toContain('READ BINARY DG2');
    for (const text of [surname, number]) {
      expect(everything).not.toContain(text);
      expect(everything).not.toContain(toHex(Buffer.from(text)));
    }
    expect(code).toBe(0);
  }
});

test('explains a saved inspection, after asking for its passphrase', async () => {
  const file = saved(
    'read.vidimus',
    await encodeInspection(bac.session.evidence, { passphrase: 'open sesame' }),
  );
  const result = await traceJson([file, '--search', 'DG1 ', ...trust], { input: 'open sesame\n' });
  expect(result).toMatchObject({ code: 0, log: { format: 'saved inspection' } });
  expect(result.exchanges.map(({ step }) => step)).toContain('Read DG1');
  expect(result.exchanges.length).toBeLessThan(10);
});

test('traces a forced read, with its walk-through, SecurityInfos and a console', async () => {
  const args = [
    '--specimen',
    'every-suite',
    '--mapping',
    'im',
    '--parameter-id',
    '13',
    '--secrets',
    '--suites',
    '--security-infos',
    '--console',
  ];
  const result = await traceJson(args, {
    input: '00 b0 9e 00 04\nnonsense\n0020000304 31323334\n',
  });
  expect(result).toMatchObject({ code: 0, access: { protocol: expect.stringContaining('-IM-') } });
  expect(result.suites.offers).toHaveLength(141);
  expect(result.securityInfos.map(({ file }) => file)).toEqual([
    'EF.CardAccess',
    'DG14',
    'EF.CardSecurity',
  ]);
  expect(result.walkThroughs[0].steps.flatMap(({ values }) => values)).toContainEqual({
    label: 'Ĝ',
    value: expect.stringMatching(/^04/),
  });
  expect(result.exchanges.slice(-2)).toMatchObject([
    { plain: { command: '00B09E0004', response: expect.stringMatching(/^60.{6}9000$/) } },
    { masked: true, plain: { command: '00200003' } },
  ]);
  expect(result.stderr).toMatch(/READ BINARY EF.COM: Success[^]*hexadecimal/);
});

test('tries all suites, but not with a PIN', async () => {
  const { code, stdout } = await runCli(['trace', '--specimen', 'eac1-passport', '--try-all']);
  expect(stdout).toMatch(/CAM.* opened\n.*GM.* opened\nBAC .* opened\n3 of 3/);
  expect(code).toBe(0);
  expect((await runCli(['trace', '--specimen', 'eid-card', '--try-all', '--pin'])).code).toBe(2);
});

test('refuses what it cannot read, and a log past the limit without loading it', async () => {
  const huge = saved('huge.log', '');
  truncateSync(huge, LIMITS.logBytes + 1);
  const env = { NODE_OPTIONS: '--max-old-space-size=512' };
  expect(await traceJson([huge], { env })).toMatchObject({
    code: 2,
    error: { code: 'over-limit', message: expect.stringContaining('256 MB') },
  });
  expect(await traceJson([saved('letter.txt', 'Dear all,')])).toMatchObject({
    code: 2,
    error: { code: 'unknown-log-format' },
  });
  expect(await traceJson([log, '--bac'])).toMatchObject({ code: 2, error: { code: 'usage' } });
});
