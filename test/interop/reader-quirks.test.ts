import { describe } from 'vitest';
import { loadSpecimen } from '../../main/simulator/specimens';
import { inspect } from '../../main/station/inspect';
import { loadTrust } from '../../main/trust/load-trust';
import { mrzPassword } from '../rig/password';
import { pcscFaults } from '../rig/pcsc-faults';
import { test } from '../rig/readers';
import { specimenTrustFiles } from '../rig/station';

const specimen = loadSpecimen('pace-passport');

async function inspectOn(readers, { reader }, callbacks = {}) {
  const trust = await loadTrust({ files: specimenTrustFiles() });
  const options = { password: mrzPassword(specimen) };
  return inspect({ source: { reader }, readers, trust, options, ...callbacks });
}

/** The specimen's chip. `before` sees the number of each command before the chip does. */
function watched(before: (count: number) => void) {
  const chip = specimen.open();
  let count = 0;
  return {
    transmit: async (apdu) => (before(++count), chip.transmit(apdu)),
    reset: () => chip.reset(),
    close: () => chip.close(),
  };
}

describe.concurrent('inspections through a reader that misbehaves', () => {
  test.for(['80100016', '80100008'])(
    'reader-no-extended: %s',
    async (code, { rig, watch, expect }) => {
      await rig.insert(specimen.open());
      const { report, evidence } = await inspectOn(
        watch({ env: pcscFaults(`short-only ${code}`).env }),
        rig,
      );
      expect(report.result).toBe('successful');
      expect(JSON.stringify(evidence.tolerances)).toMatch(/reader/);
    },
  );

  test('stale-sm: the chip is still in a session, and the field stays on', async ({
    rig,
    watch,
    expect,
  }) => {
    const chip = specimen.open();
    await rig.insert({
      transmit: (apdu) => chip.transmit(apdu),
      reset: async () => undefined,
      close() {},
    });
    const readers = watch();
    expect((await inspectOn(readers, rig)).report.result).toBe('successful');
    expect((await inspectOn(readers, rig)).report.result).toBe('successful');
  });

  test('win-idle-reset: access is gained again, and nothing is resent', async ({
    rig,
    watch,
    expect,
  }) => {
    const faults = pcscFaults();
    await rig.insert(specimen.open());
    const onFile = (name) => name === 'EF.SOD' && faults.set('reset-once');
    const { report, evidence } = await inspectOn(watch({ env: faults.env }), rig, { onFile });
    expect(report.result).toBe('successful');
    const commands = evidence.trace.map(({ command }) => command).filter(Boolean);
    expect(commands.filter((command) => command.startsWith('0022C1A4'))).toHaveLength(2);
    const protectedOnes = commands.filter((command) => command.startsWith('0C'));
    expect(new Set(protectedOnes).size).toBe(protectedOnes.length);
  });

  test('link-lost: aborted, and the same key then works', async ({ rig, watch, expect }) => {
    await rig.insert(
      watched((count) => {
        if (count === 14) throw new Error('lifted');
      }),
    );
    const readers = watch();
    const { report } = await inspectOn(readers, rig);
    expect(report).toMatchObject({ result: 'aborted', problem: { code: 'card-removed' } });
    await rig.insert(specimen.open());
    expect((await inspectOn(readers, rig)).report.result).toBe('successful');
  });

  test('no service: aborted, with the remedy', async ({ rig, watch, expect }) => {
    await rig.stopService();
    const { report } = await inspectOn(watch(), rig);
    expect(report).toMatchObject({ result: 'aborted', problem: { code: 'no-service' } });
  });
});
