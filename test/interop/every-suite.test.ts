import { afterAll, beforeAll, expect, test } from 'vitest';
import { PACE_COMBINATIONS } from '../../main/crypto/suites';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { Readers } from '../../main/reader/readers';
import { loadSpecimen } from '../../main/simulator/specimens';
import { startRig } from '../rig';
import { mrzPassword } from '../rig/password';

const specimen = loadSpecimen('every-suite');
const passwords = [mrzPassword(specimen), { type: 'can', digits: specimen.info.can }];
let rig, readers, link;

beforeAll(async () => {
  rig = await startRig();
  await rig.insert(specimen.open());
  readers = new Readers({ env: rig.env });
  link = await readers.connect(rig.reader);
});

afterAll(async () => {
  await readers?.stop();
  await rig?.stop();
});

const cases = PACE_COMBINATIONS.map(({ suite, parameters }, i) => [suite.name, parameters.id, i]);

test('there are 141 combinations', () => expect(cases).toHaveLength(141));

test.each(cases)('%s on parameters %i, through pcscd', async (suite, parameterId, i) => {
  const password = passwords[i % 2];
  const evidence = await readChip(link, { password, choices: { suite, parameterId } });
  expect(evidence.problem).toBeUndefined();
  expect(evidence.access).toMatchObject({ protocol: suite, parameterId, password: password.type });
  expect(evidence.files.DG1).toEqual(specimen.files.DG1);
  expect(evidence.proofs.cam !== undefined).toBe(suite.includes('-CAM-'));
});
