import { describe, expect, test } from 'vitest';
import { toLatin1 } from '../../main/common/bytes';
import { encodePrivateKey } from '../../main/crypto/signing';
import { cvDate } from '../../main/pki/cv-certificate';
import { addDays } from '../../main/simulator/issuing/dates';
import {
  keyOfHolder,
  specimenCredentials,
  testCertificate,
  testReferences,
} from '../../main/simulator/issuing/terminal-pki';
import { loadSpecimen } from '../../main/simulator/specimens';
import { handTerminal, SELECT_EMRTD } from './hand-terminal';

const READ_DG3 = '00B0830000';
const READ_DG4 = '00B0840000';
const names = testReferences('IS');
const credentials = specimenCredentials('IS');
const [cvca, dv, terminalCertificate] = credentials.certificates;
const withChain = (...below) => ({ ...credentials, certificates: [cvca, ...below] });

async function afterChipAuthentication(options = {}) {
  const terminal = handTerminal('eac1-passport', options);
  await terminal.bac();
  await terminal.chipAuthentication(terminal.ephemeral());
  return terminal;
}

describe('Terminal Authentication version 1', () => {
  test.each(['BAC', 'GM', 'CAM'])('opens DG3 and DG4 after %s', async (access) => {
    const terminal = handTerminal('eac1-passport');
    await (access === 'BAC' ? terminal.bac() : terminal.pace('mrz', { mapping: access }));
    await terminal.send(SELECT_EMRTD);
    if (access !== 'CAM') await terminal.chipAuthentication(terminal.ephemeral());
    expect(await terminal.status(READ_DG3)).toBe('6982');
    expect(await terminal.terminalAuthentication()).toBe('9000');
    expect([await terminal.status(READ_DG3), await terminal.status(READ_DG4)]).toEqual([
      '9000',
      '9000',
    ]);
  });

  test.each([
    ['the terminal', specimenCredentials('IS', new Date(), { rights: ['read-dg4'] })],
    [
      'its DV',
      withChain(
        testCertificate('IS', 'dv-foreign', [names.cvca, names.dv], { rights: ['read-dg4'] }),
        terminalCertificate,
      ),
    ],
  ])('refuses DG3 if %s lacks the right', async (_, given) => {
    const terminal = await afterChipAuthentication();
    expect(await terminal.terminalAuthentication(given)).toBe('9000');
    expect([await terminal.status(READ_DG3), await terminal.status(READ_DG4)]).toEqual([
      '6982',
      '9000',
    ]);
  });

  const flipped = dv.map((byte, i) => (i === dv.length - 1 ? byte ^ 1 : byte));
  const expired = { effective: '2020-01-01', expires: cvDate(addDays(new Date(), -10)) };

  test.each([
    [
      'a wrong terminal key',
      { ...credentials, privateKey: encodePrivateKey(keyOfHolder('X')) },
      '6300',
    ],
    ['a chain with a damaged signature', withChain(flipped, terminalCertificate), '6300'],
    ['a chain without its DV', withChain(terminalCertificate), '6A88'],
    ['a chain of another CVCA', specimenCredentials('AT'), '6A88'],
    [
      'a terminal that the CVCA issued itself',
      withChain(testCertificate('IS', 'terminal', [names.cvca, names.terminal])),
      '6A80',
    ],
    [
      'a terminal that a terminal issued',
      withChain(
        dv,
        terminalCertificate,
        testCertificate('IS', 'terminal', [names.terminal, 'UTX00001']),
      ),
      '6A80',
    ],
    [
      'a CVCA that a DV issued',
      withChain(dv, testCertificate('IS', 'cvca', [names.dv, 'UTX00001'])),
      '6A80',
    ],
    [
      'a chain that changes its type of terminal',
      withChain(testCertificate('AT', 'dv-domestic', [names.cvca, names.dv])),
      '6A80',
    ],
    ['a DV in place of a terminal', withChain(dv), '6A88'],
    ['an expired terminal', specimenCredentials('IS', new Date(), expired), '6984'],
  ])('refuses %s, and still serves the rest', async (_, given, sw) => {
    const terminal = await afterChipAuthentication();
    expect(await terminal.terminalAuthentication(given)).toBe(sw);
    expect([await terminal.status(READ_DG3), await terminal.status('00B0810000')]).toEqual([
      '6982',
      '9000',
    ]);
  });

  test('refuses a signature over another ephemeral key or chip identifier', async () => {
    const terminal = await afterChipAuthentication();
    const other = terminal.ephemeral().publicKey.compress();
    expect(await terminal.terminalAuthentication(credentials, { compressedKey: other })).toBe(
      '6300',
    );
    expect(await terminal.terminalAuthentication(credentials, { chipIdentifier: other })).toBe(
      '6300',
    );
    expect(await terminal.status(READ_DG3)).toBe('6982');
  });

  test('needs Chip Authentication first, runs once, and holds only under its keys', async () => {
    const terminal = handTerminal('eac1-passport');
    await terminal.bac();
    expect(await terminal.terminalAuthentication()).toBe('6982');
    await terminal.chipAuthentication(terminal.ephemeral());
    expect(await terminal.terminalAuthentication()).toBe('9000');
    expect(await terminal.terminalAuthentication()).toBe('6982');
    await terminal.chipAuthentication(terminal.ephemeral());
    expect(await terminal.status(READ_DG3)).toBe('6982');
  });

  test('a link certificate moves the trust point on, and EF.CVCA with it', async () => {
    const terminal = await afterChipAuthentication({ quirks: ['ta-link-certs'] });
    const references = async () =>
      toLatin1((await terminal.send('00B09C0024')).data).match(/UTCVCAIS\d+/g);
    expect(await references()).toEqual([names.formerCvca]);
    expect(await terminal.terminalAuthentication()).toBe('6A88');
    const linked = withChain(credentials.links[1], dv, terminalCertificate);
    expect(await terminal.terminalAuthentication(linked)).toBe('9000');
    expect(await references()).toEqual([names.cvca, names.formerCvca]);
  });
});

describe('another CVCA', () => {
  const own = testCertificate('IS', 'cvca', ['UTOWN00001', 'UTOWN00001']);

  test('takes the place of the test one', async () => {
    const terminal = await afterChipAuthentication({ cvca: own });
    expect(await terminal.terminalAuthentication()).toBe('6A88');
    const ownDv = testCertificate('IS', 'dv-domestic', ['UTOWN00001', names.dv]);
    expect(await terminal.terminalAuthentication(withChain(ownDv, terminalCertificate))).toBe(
      '9000',
    );
  });

  test.each([
    ['eac1-passport', dv, /is not a CVCA/],
    ['eac1-passport', Uint8Array.of(1, 2, 3), /no usable CV certificate/],
    ['eac1-passport', specimenCredentials('AT').certificates[0], /inspection systems only/],
    ['bac-passport', own, /no Terminal Authentication/],
  ])('is refused by %s where it cannot serve (%#)', (name, given, message) => {
    expect(() => loadSpecimen(name, { cvca: given })).toThrow(message);
  });
});
