import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { X509Certificate } from 'node:crypto';
import { parse } from 'mrz';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { hash } from '../../main/crypto/hash';
import { readTlv } from '../../main/iso7816/tlv';
import { parseSod } from '../../main/lds/sod';
import { listQuirks } from '../../main/simulator/quirks/catalogue';
import { listSpecimens, loadSpecimen } from '../../main/simulator/specimens';
import { runProgram } from '../support/process';
import { scratchFolder } from '../support/scratch';

const specimens = listSpecimens();

describe('the specimens', () => {
  test('have MRZs whose check digits another parser accepts, each with its own number and CAN', () => {
    for (const { name, mrz } of specimens) {
      const { details } = parse(mrz.split('\n'));
      const faults = details.filter(({ valid, field }) => !valid && /CheckDigit|Date/.test(field));
      expect(faults, name).toEqual([]);
    }
    const numbers = specimens.map(({ mrz }) => parse(mrz.split('\n')).documentNumber);
    expect(new Set(numbers).size).toBe(specimens.length);
    expect(new Set(specimens.map(({ can }) => can)).size).toBe(specimens.length);
  });

  test('are listed as they are issued', () => {
    for (const info of specimens) expect(loadSpecimen(info.name).info).toEqual(info);
  });

  test('stay in date under the same CSCA', () => {
    const later = loadSpecimen('bac-passport', { now: new Date('2041-01-01') });
    expect(parse(later.info.mrz.split('\n')).fields.expirationDate).toBe('490415');
    expect(later.trust.csca).toEqual(loadSpecimen('bac-passport').trust.csca);
  });

  test('keep the CSCA and the CRL that stations have imported', () => {
    const { csca, crl } = loadSpecimen('pace-passport').trust;
    expect(toHex(hash('sha256', csca, crl))).toBe(
      'F9E67ECB0F43DECE2750B999199C8BE2C3F5FF92CFFB2A50FB2DF7386553DBDD',
    );
  });

  test('are found in any letter case, and what does not exist is named', () => {
    expect(loadSpecimen(' Altered_DG:ADDED ').info.name).toBe('altered-dg:added');
    expect(() => loadSpecimen('passport')).toThrow('There is no specimen "passport".');
    expect(() => loadSpecimen('bac-passport', { quirks: ['big-file:6A82'] })).toThrow(
      'The quirk big-file has no variant "6a82".',
    );
  });

  test('take any status word for a quirk that refuses', async () => {
    const chip = loadSpecimen('bac-passport', { quirks: ['select-mf-refused:6f42'] }).open();
    expect(toHex(await chip.transmit(Uint8Array.of(0, 0xa4, 0, 0x0c)))).toBe('6F42');
  });
});

describe('openssl', () => {
  test.each([
    ['bac-passport', 'EF.SOD', true],
    ['pace-passport', 'EF.SOD', true],
    ['cam-passport', 'EF.SOD', true],
    ['cam-passport', 'EF.CardSecurity', true],
    ['eid-card', 'EF.ChipSecurity', true],
    ['swapped-hash-list', 'EF.SOD', false],
  ])('verifies %s %s: %s', async (name, file, valid) => {
    const { files } = loadSpecimen(name);
    const input = file === 'EF.SOD' ? readTlv(files[file]).value : files[file];
    const args = [
      'cms',
      '-verify',
      '-noverify',
      '-inform',
      'der',
      '-out',
      join(scratchFolder(), 'out'),
    ];
    expect((await runProgram('openssl', args, { input })).code === 0).toBe(valid);
  });

  test.each([
    ['pace-passport', /: OK/],
    ['revoked-signer', /certificate revoked/],
    ['revoked-signer:expired', /certificate has expired/],
    ['self-signed-signer:claims-known-csca', /signature failure/],
    ['unknown-issuer', /unable to get local issuer/],
  ])('judges the signer of %s by the CSCA and the CRL', async (name, verdict) => {
    const { files, trust } = loadSpecimen(name);
    const cwd = scratchFolder();
    const [signer] = parseSod(files['EF.SOD']).signedData.certificates;
    writeFileSync(join(cwd, 'csca.pem'), new X509Certificate(trust.csca).toString());
    writeFileSync(join(cwd, 'signer.pem'), new X509Certificate(signer.raw).toString());
    writeFileSync(join(cwd, 'csca.crl'), trust.crl);
    const options = '-x509_strict -crl_check -CAfile csca.pem -CRLfile csca.crl signer.pem';
    const { stdout, stderr } = await runProgram('openssl', ['verify', ...options.split(' ')], {
      cwd,
    });
    expect(stdout + stderr).toMatch(verdict);
  });
});

test('all quirks at once still give a document, whichever the specimen', () => {
  const quirks = listQuirks().map(({ id }) => id);
  for (const { name, mrz } of specimens.filter(({ forgery }) => !forgery)) {
    expect(loadSpecimen(name, { quirks }).info.mrz, name).not.toBe(mrz);
  }
});
