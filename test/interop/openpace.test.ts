import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fromHex } from '../../main/common/bytes';
import { encodePrivateKey } from '../../main/crypto/signing';
import { PACE_COMBINATIONS } from '../../main/crypto/suites';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { APPLICATION_IDS, fileNamed } from '../../main/lds/files';
import { Readers } from '../../main/reader/readers';
import { loadSpecimen } from '../../main/simulator/specimens';
import { inspect } from '../../main/station/inspect';
import { credentialFrom } from '../../main/trust/credentials/credential';
import { loadTrust } from '../../main/trust/load-trust';
import { startRig } from '../rig';
import { createChain } from '../rig/cv-chain';
import { insertOpenPaceChip } from '../rig/openpace';
import { mrzPassword } from '../rig/password';
import { specimenTrustFiles } from '../rig/station';

let rig, readers;

beforeAll(async () => {
  rig = await startRig();
  readers = new Readers({ env: rig.env });
});

afterAll(async () => {
  await readers?.stop();
  await rig?.stop();
});

async function read(options) {
  const link = await readers.connect(rig.reader);
  return readChip(link, options).finally(() => link.close());
}

/** A specimen's files, under the names that the chip looks for. */
const filesOf = ({ files }) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => {
      const { application, fileId } = fileNamed(name);
      const id = fileId.toString(16).toUpperCase().padStart(4, '0');
      return [`${application === 'master' ? 'mf' : 'app'}-${id}`, content];
    }),
  );

describe('PACE with the Generic Mapping', () => {
  const combinations = PACE_COMBINATIONS.filter(({ suite }) => suite.mapping === 'GM');
  const specimen = loadSpecimen('pace-passport', {
    customize(blueprint) {
      blueprint.pace = combinations;
      blueprint.chipAuthentication = [];
      delete blueprint.activeAuthentication;
    },
  });
  const passwords = [mrzPassword(specimen), { type: 'can', digits: specimen.info.can }];

  beforeAll(() => {
    // libeac takes the key's three fields from where a TD1 has them.
    const line = specimen.info.mrz.split('\n')[1];
    const td1 = `I<UTO${line.slice(0, 10)}`.padEnd(30, '<') + line.slice(13, 28).padEnd(60, '<');
    return insertOpenPaceChip(rig, {
      ...filesOf(specimen),
      application: fromHex(APPLICATION_IDS.emrtd),
      'password-1': td1,
      'password-2': specimen.info.can,
    });
  });

  test('has 56 combinations', () => expect(combinations).toHaveLength(56));

  test.each(combinations.map(({ suite, parameters }, i) => [suite.name, parameters.id, i]))(
    '%s on parameters %i',
    async (suite, parameterId, i) => {
      const evidence = await read({ password: passwords[i % 2], choices: { suite, parameterId } });
      expect(evidence.problem).toBeUndefined();
      expect(evidence.access).toMatchObject({ protocol: suite, parameterId });
      expect(evidence.files.DG1).toEqual(specimen.files.DG1);
      expect(Buffer.compare(evidence.files.DG2, specimen.files.DG2)).toBe(0);
    },
  );

  test('a wrong CAN is refused', async () => {
    const { problem } = await read({ password: { type: 'can', digits: '000000' } });
    expect(problem.code).toBe('wrong-password');
  });
});

describe('PACE, TA version 2 and CA version 2', () => {
  let chipKey;
  const specimen = loadSpecimen('eid-card', {
    customize: (blueprint) => void ([chipKey] = blueprint.chipAuthentication),
  });
  const chain = createChain([1, 2, 3, 4, 5].map((n) => `read-dg${n}`));
  const credential = credentialFrom(chain);

  const insert = (scalar = chipKey.privateKey) =>
    insertOpenPaceChip(rig, {
      ...filesOf(specimen),
      application: fromHex(APPLICATION_IDS.eid),
      'password-2': specimen.info.can,
      'password-3': specimen.info.pin,
      'parameter-id': String(chipKey.parameters.id),
      'chip-key': encodePrivateKey({ type: 'ec', domain: chipKey.parameters, scalar }),
      cvca: chain.certificates[0],
    });

  async function inspectWith(terminal) {
    return inspect({
      source: { reader: rig.reader },
      readers,
      trust: await loadTrust({ files: specimenTrustFiles() }),
      credentials: [terminal],
      options: { password: { type: 'pin', digits: specimen.info.pin } },
    });
  }

  beforeAll(() => insert());

  test('open the eID application', async () => {
    const { evidence, report } = await inspectWith(credential);
    expect(evidence.problem).toBeUndefined();
    expect(evidence.terminal).toEqual({
      version: 2,
      accepted: true,
      chain: ['UTPEERDV00001', 'UTPEERAT00001'],
    });
    expect(evidence.proofs.ca).toMatchObject({ version: 2, confirmed: true });
    expect(evidence.files['eID.DG5']).toEqual(specimen.files['eID.DG5']);
    expect(report.result).toBe('successful');
  });

  test('OpenPACE refuses a signature over other data', async () => {
    const sign = await credential.unlock();
    const unlock = async () => (data) => sign(Uint8Array.of(0, ...data));
    const { evidence } = await inspectWith({ ...credential, unlock });
    expect(evidence.terminal).toMatchObject({ accepted: false, problem: { statusWord: '6300' } });
    expect(evidence.files['eID.DG5']).toBeUndefined();
  });

  test('a chip with another key fails', async () => {
    await insert(chipKey.privateKey + 1n);
    const { evidence, report } = await inspectWith(credential);
    expect(evidence.proofs.ca).toMatchObject({ confirmed: false });
    expect(report.result).toBe('failed');
  });
});
