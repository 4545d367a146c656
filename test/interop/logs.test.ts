import {
  copyFileSync,
  existsSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { imagesOf, parseBiometrics } from '../../main/lds/biometrics';
import { analyseRecording } from '../../main/trace/analysis';
import { exportTrace } from '../../main/trace/export/export';
import { redact } from '../../main/trace/export/redact';
import { Recorder } from '../../main/trace/recorder';
import { specimen } from '../procedure/inspecting';
import { type Rig, startRig } from '../rig';
import { runMrtdreader } from '../rig/mrtdreader';
import { runCli } from '../support/cli';
import { runProgram } from '../support/process';
import { scratchFolder } from '../support/scratch';
import { imported, pairsOf, readOf } from '../trace/support';

let rig: Rig;
const folder = scratchFolder();

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

beforeAll(async () => {
  rig = await startRig({ service: false });
  await rig.startService({ args: ['--apdu', '--debug', '--color'] });
});
afterAll(() => rig?.stop());

test("pcscd's log of mrtdreader gives the same files and portrait, from the MRZ", async () => {
  const passport = specimen('bac-passport');
  const line2 = passport.info.mrz.split('\n')[1];
  const chip = new Recorder(passport.open());
  await rig.insert(chip);
  const { portrait } = await runMrtdreader(rig, line2);
  await expect.poll(() => rig.serviceLog.match(/SW: /g)?.length).toBe(chip.exchanges.length);

  const dump = join(folder, 'dump');
  const trust = ['csca', 'crl'].flatMap((name) => ['--trust', saved(name, passport.trust[name])]);
  const log = saved('pcscd.log', rig.serviceLog);
  const { code, stdout } = await runCli([
    'trace',
    log,
    '--mrz',
    line2,
    '--files',
    dump,
    '--json',
    ...trust,
  ]);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({
    result: 'successful',
    log: { format: 'pcscd --apdu', notes: [] },
    diagnosis: null,
  });
  expect(code).toBe(0);
  expect(pairsOf(result.exchanges)).toEqual(pairsOf(chip.exchanges));

  for (const name of ['EF.COM', 'EF.SOD', 'DG1', 'DG2']) {
    const file = readFileSync(join(dump, `EF_${name.replace('EF.', '')}.bin`));
    expect(toHex(file), name).toBe(toHex(passport.files[name]));
  }
  const [image] = parseBiometrics(readFileSync(join(dump, 'EF_DG2.bin'))).flatMap(imagesOf);
  expect(toHex(image.bytes)).toBe(toHex(portrait));
});

describe('a BAC read, replayed to a chip with the same randomness', () => {
  let read, commands: string[];
  beforeAll(async () => {
    read = await readOf('bac-passport');
    commands = read.trace.map(({ command }) => command);
  });

  async function expectToImport(format: string, makeLog: () => Promise<string>) {
    const chip = new Recorder(specimen('bac-passport').open());
    await rig.insert(chip);
    const log = await makeLog();
    const analysis = imported(log, { mrz: read.mrz });
    expect(analysis).toMatchObject({ format, notes: [] });
    expect(pairsOf(analysis.calls.map(({ exchange }) => exchange))).toEqual(
      pairsOf(chip.exchanges),
    );
    expect(toHex(analysis.files.DG2)).toBe(toHex(read.files.DG2));
    return log;
  }

  const scriptor = (env = {}) =>
    rig.run('scriptor', ['-r', rig.reader, saved('script', `reset\n${commands.join('\n')}\n`)], {
      env,
    });

  test('by scriptor', () => expectToImport('scriptor', async () => (await scriptor()).stdout));

  test.each([
    ['OpenSC debug', 'stderr', '9'],
    ['opensc-tool', 'stdout', '0'],
  ])('by opensc-tool, as %s', (format, stream, OPENSC_DEBUG) =>
    expectToImport(format, async () => {
      const args = ['-r', '0', '-c', 'default', ...commands.flatMap((command) => ['-s', command])];
      return (await rig.run('opensc-tool', args, { env: { OPENSC_DEBUG } }))[stream];
    }),
  );

  test('under pcsc-spy, as its stream and as its listing', async () => {
    const { stdout } = await runProgram('sh', ['-c', 'PATH=$PATH:/sbin ldconfig -p']);
    const library = realpathSync(/=> (\S+libpcsclite\.so\.1)$/m.exec(stdout)[1]);
    const spy = join(dirname(library), 'libpcscspy.so.0');
    expect(existsSync(spy)).toBe(true);
    // The spy stands in for the library, finds the real one by this name, and writes to the home.
    symlinkSync(spy, join(folder, 'libpcsclite.so.1'));
    copyFileSync(library, join(folder, 'libpcsclite_nospy.so.1'));
    const stream = saved('pcsc-spy', '');
    await expectToImport('pcsc-spy stream', async () => {
      await scriptor({ HOME: folder, LD_LIBRARY_PATH: folder });
      return readFileSync(stream, 'utf8');
    });

    const listing = (await runProgram('pcsc-spy', [stream])).stdout;
    const analysis = imported(listing, { mrz: read.mrz });
    expect(analysis.format).toBe('pcsc-spy');
    expect(toHex(analysis.files.DG2)).toBe(toHex(read.files.DG2));
  });
});

describe('the pcapng export', () => {
  let analysis;
  beforeAll(async () => void (analysis = analyseRecording((await readOf('eac1-passport')).trace)));

  async function dissected(trace, filter: string, field: string) {
    const file = saved('trace.pcapng', exportTrace(trace, 'pcapng'));
    const { code, stdout } = await runProgram('tshark', [
      '-r',
      file,
      '-Y',
      filter,
      '-T',
      'fields',
      '-e',
      field,
    ]);
    expect(code).toBe(0);
    return stdout.split('\n').filter(Boolean);
  }

  test('opens in tshark, with good CRCs and every exchange', async () => {
    expect(
      await dissected(analysis, '_ws.malformed || iso14443.crc.status != 1', 'frame.number'),
    ).toEqual([]);
    const comments = await dissected(redact(analysis), 'frame.comment', 'frame.comment');
    expect(comments).toHaveLength(2 * analysis.calls.length);
    expect(comments).toContain('PACE step 2: GENERAL AUTHENTICATE: map nonce');

    const blocks = await dissected(analysis, 'iso14443.inf', 'iso14443.inf');
    const wire = analysis.calls.map(({ exchange }) => exchange.command + exchange.response);
    expect(blocks.join('').toUpperCase()).toBe(wire.join(''));
  });

  test.each(['pcapng', 'pcap', 'nsecpcap'])(
    "is imported again from tshark's own %s",
    async (format) => {
      const [ours, theirs] = [
        saved('trace.pcapng', exportTrace(analysis, 'pcapng')),
        join(folder, format),
      ];
      await runProgram('tshark', ['-r', ours, '-F', format, '-w', theirs]);
      const timed = ({ calls }) =>
        calls.map(({ exchange: { command, response, startMs } }) => [command, response, startMs]);
      expect(timed(imported(readFileSync(theirs)))).toEqual(timed(analysis));
    },
  );
});
