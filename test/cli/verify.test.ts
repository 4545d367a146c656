import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { toBase64 } from '../../main/common/bytes';
import { encodeTlv } from '../../main/iso7816/tlv';
import { loadSpecimen } from '../../main/simulator/specimens';
import { expectValidReport } from '../judge/schema';
import { pdfText } from '../offline/pdf';
import { folderWith, named, under } from '../offline/support';
import { runCli } from '../support/cli';

const { files, trust } = loadSpecimen('eac1-passport');
const cwd = folderWith({
  ...under('all/good', named(files)),
  ...under('all/forged', named(loadSpecimen('altered-portrait').files)),
  'all/junk.zip': 'PK\x03\x04',
  'csca.cer': trust.csca,
  'csca.crl': trust.crl,
  'DG11.txt': toBase64(encodeTlv(0x6b, encodeTlv(0x5f13, Buffer.from('\x1b[2JSpy')))),
  'notes.txt': 'Not a chip file.',
});
const TRUST = ['--trust', 'csca.cer', '--trust', 'csca.crl'];
const vidimus = (args, input?) => runCli(args, { cwd, input });
const reportsIn = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('vidimus verify', () => {
  it('passes a dump, marked as a specimen, and writes its reports', async () => {
    const run = await vidimus([
      'verify',
      'all/good',
      ...TRUST,
      '--pdf',
      'a.pdf',
      '--html',
      'a.html',
    ]);
    expect(run.code).toBe(0);
    expect(run.stdout).toMatch(/^SUCCESSFUL \(SPECIMEN\) .*a copy is not excluded/);
    expect(await pdfText(readFileSync(join(cwd, 'a.pdf')))).toContain('Successful · SPECIMEN');
    expect(readFileSync(join(cwd, 'a.html'), 'utf8')).toContain('src="data:image/');
  });

  it('prints a report a line for a batch, and exits with the gravest result', async () => {
    const run = await vidimus(['verify', 'all', ...TRUST, '--json', '--csv', 'a.csv']);
    const reports = reportsIn(run);
    reports.forEach(expectValidReport);
    expect(reports.map(({ result }) => result)).toEqual(['failed', 'successful', 'aborted']);
    expect(run).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('3: 1 failed, 1 unreadable, 1 successful'),
    });
    expect(readFileSync(join(cwd, 'a.csv'), 'utf8').trim().split('\n')).toHaveLength(4);
  });

  it('shows a batch as a table, and can leave its personal data out', async () => {
    const run = await vidimus(['verify', 'all/good', 'missing', ...TRUST, '--no-personal-data']);
    expect(run.code).toBe(2);
    expect(run.stdout).toMatch(
      /^#1 +successful \(SPECIMEN\) .*\n#2 +unreadable +It could not be read/,
    );
  });

  it('names the cause and the remedy for one bad input', async () => {
    const run = await vidimus(['verify', 'notes.txt']);
    expect(run).toMatchObject({ code: 2, stdout: '' });
    expect(run.stderr).toMatch(
      /notes\.txt is not a saved inspection, a zip or an EF\.SOD\.\nGive a /,
    );
  });

  it("opens an encrypted inspection, and does not trust the specimens' CSCA for it", async () => {
    await vidimus(
      ['inspect', '--specimen', 'bac-passport', '--save', 'a.vidimus', '--encrypt'],
      'open sesame\n',
    );
    expect(readFileSync(join(cwd, 'a.vidimus'), 'utf8')).not.toContain('DG1');
    const run = await vidimus(['verify', 'a.vidimus', '--json'], 'open sesame\n');
    expect(run.code).toBe(3);
    expect(reportsIn(run)).toMatchObject([
      { recorded: true, headlineMessage: { key: 'headline.chain.unknown-issuer' } },
    ]);
  });
});

describe('vidimus decode', () => {
  it('shows the headers of DG3 and exports its images', async () => {
    const run = await vidimus(['decode', 'all/good/EF_DG3.bin', '--images', 'fingers']);
    expect(run.stdout).toContain('Biometric type: finger');
    const images = readdirSync(join(cwd, 'fingers')).map((name) =>
      readFileSync(join(cwd, 'fingers', name)),
    );
    expect(images.length).toBeGreaterThan(0);
    for (const image of images) expect(Buffer.from(files.DG3).includes(image)).toBe(true);
  });

  it("keeps a chip's text from steering the terminal", async () => {
    expect((await vidimus(['decode', 'DG11.txt'])).stdout).toContain('Profession: \\u001b[2JSpy');
  });

  it('shows a certificate as JSON', async () => {
    const [tree] = reportsIn(await vidimus(['decode', 'csca.cer', '--json']));
    expect(JSON.stringify(tree.children)).toContain('CSCA Utopia SPECIMEN');
  });

  it('refuses what it does not know', async () => {
    expect(await vidimus(['decode', 'notes.txt'])).toMatchObject({ code: 2, stdout: '' });
  });
});
