import { loadSpecimen } from '../../main/simulator/specimens';
import { runMrtdreader } from '../rig/mrtdreader';
import { test } from '../rig/readers';

test('mrtdreader reads the BAC specimen', async ({ rig, expect }) => {
  const specimen = loadSpecimen('bac-passport');
  const [line1, line2] = specimen.info.mrz.split('\n');
  await rig.insert(specimen.open());
  const { stdout, portrait } = await runMrtdreader(rig, line2);
  expect(stdout).toContain(line1.slice(5).split('<')[0]);
  expect(portrait.length).toBeGreaterThan(2000);
  expect(Buffer.from(specimen.files.DG2).includes(portrait)).toBe(true);
});
