import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { listSpecimens } from '../../main/simulator/specimens';
import { runCli } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const infoOf = (name: string) => listSpecimens().find((it) => it.name === name);

async function inspect(specimen: string, args: string[] = [], input?: string) {
  const run = await runCli(['inspect', '--specimen', specimen, '--json', ...args], { input });
  return { ...run, report: JSON.parse(run.stdout) };
}

describe('vidimus inspect', () => {
  it('prints one report, and saves what verify opens', async () => {
    const file = join(scratchFolder(), 'read.vidimus');
    const { code, stdout, report } = await inspect('pace-passport', ['--save', file]);
    expect([code, stdout.trim().split('\n').length]).toEqual([0, 1]);
    expect(report).toMatchObject({
      format: 1,
      result: 'successful',
      document: { surname: 'ERIKSSON', givenNames: 'ANNA MARIA' },
      access: { protocol: 'id-PACE-ECDH-GM-AES-CBC-CMAC-128', parameterId: 13 },
      stats: { commands: 22 },
    });
    // The specimens' CSCA does not count for a file.
    const saved = await runCli(['verify', file, '--json']);
    expect([saved.code, JSON.parse(saved.stdout).document]).toEqual([3, report.document]);
  });

  const { mrz } = infoOf('pace-passport');
  const [, line] = mrz.split('\n');
  const fields = [
    '--number',
    line.slice(0, 9),
    '--birth',
    '1974-08-12',
    '--expiry',
    line.slice(21, 27),
  ];
  it.each([
    [0, 'pace-passport', ['--mrz', mrz.toLowerCase().replaceAll('<', '«'), '--mapping', 'GM']],
    [0, 'pace-passport', [...fields, '--bac']],
    [1, 'pace-passport', ['--at', '2090-01-01']],
    [3, 'unknown-issuer', []],
    [4, 'pace-passport', ['--can', '000 000']],
  ])('exits with %i for %s %j', async (code, name, args) => {
    expect((await inspect(name, args)).code).toBe(code);
  });

  it.each([
    [['--number', 'X1'], '--number, --birth and --expiry go together'],
    [['--bac', '--mapping', 'gm'], 'cannot be used with'],
    [['--pace', 'id-PACE-RSA'], 'Give a suite such as'],
    [['--mrz', 'P<UTO'], 'Give the MRZ as printed'],
  ])('exits with 2 for %j', async (args, message) => {
    const { code, stderr } = await inspect('pace-passport', args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it('shows the counter, then takes the PIN from standard input and repeats it nowhere', async () => {
    const args = ['--pin', '--min-age', '18', '--quirk', 'pin-states:two-tries'];
    const { code, stdout, stderr, report } = await inspect('eid-card', args, '123456\r\n');
    expect([code, stderr]).toEqual([0, 'The PIN has 2 tries left.\n']);
    expect(report.eid.age).toEqual({ minimumAge: 18, fulfilled: true });
    expect(stdout).not.toContain('123456');
  });
});

describe('vidimus pin', () => {
  const pin = (action: string, state: string, input: string, ...args: string[]) =>
    runCli(['pin', action, '--specimen', 'eid-card', '--quirk', `pin-states:${state}`, ...args], {
      input,
    });
  const can = ['--can', infoOf('eid-card').can];

  it('changes a suspended PIN only when told to use the last try', async () => {
    const refused = await pin('change', 'suspended', '123456\n654321\n', ...can);
    expect([refused.code, refused.stderr]).toEqual([4, expect.stringContaining('--use-last-try')]);
    const { code, stdout } = await pin(
      'change',
      'suspended',
      '123456\n654321\n',
      ...can,
      '--use-last-try',
    );
    expect([code, stdout]).toEqual([0, 'The PIN was changed. The PIN has 3 tries left.\n']);
  });

  it('unblocks with the PUK', async () => {
    const { code, stdout } = await pin('unblock', 'blocked', '12345 67890\n', '--json');
    expect([code, JSON.parse(stdout)]).toEqual([0, { state: 'ready', triesLeft: 3 }]);
  });
});
