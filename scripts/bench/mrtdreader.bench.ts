import { equalBytes } from '../../main/common/bytes';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { loadSpecimen } from '../../main/simulator/specimens';
import { parseKeyInput } from '../../shared/mrz-input';
import { startRig } from '../../test/rig';
import { runMrtdreader } from '../../test/rig/mrtdreader';
import type { Row } from './row';

/** Both read one chip that has EF.COM, EF.SOD, DG1 and DG2 and nothing else. Every command counts. */
export async function measure(): Promise<Row[]> {
  const specimen = loadSpecimen('bac-passport', {
    customize: (blueprint) => delete blueprint.activeAuthentication,
  });
  const input = parseKeyInput(specimen.info.mrz);
  if (input.kind !== 'mrz') throw new Error('The specimen has no MRZ.');
  const { files, trace } = await readChip(specimen.open(), {
    password: { type: 'mrz', ...input.key },
  });

  const rig = await startRig();
  try {
    await rig.insert(specimen.open());
    const { commands, portrait } = await runMrtdreader(rig, specimen.info.mrz.split('\n')[1] ?? '');
    const image = portrait && files.DG2?.subarray(-portrait.length);
    if (!image || !equalBytes(image, portrait)) throw new Error('The two did not read the same.');
    return [
      {
        measure: 'Commands for four files under BAC, against mrtdreader',
        result: `${trace.length} against ${commands.length}`,
        target: 'fewer',
        met: trace.length < commands.length,
      },
    ];
  } finally {
    await rig.stop();
  }
}
