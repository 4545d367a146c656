import { afterAll, beforeAll, expect } from 'vitest';
import { loadSpecimen } from '../../main/simulator/specimens';
import { startRig, type Rig } from '../rig';
import { specimenTrustFiles } from '../rig/station';
import { runProgram, type RunOptions } from '../support/process';
import { scratchFolder } from '../support/scratch';

/** Runs a program as from a user's shell, outside the checkout, and expects it to succeed. */
export async function mustRun(command: string, args: string[], options: RunOptions = {}) {
  const inherited = Object.keys(process.env).filter((name) =>
    /^(npm_(?!config_(registry|nodedir|cache|userconfig))|INIT_CWD|NODE_ENV|NODE_PATH|VIDIMUS_OUT)/.test(
      name,
    ),
  );
  const env = { ...Object.fromEntries(inherited.map((name) => [name, undefined])), ...options.env };
  const result = await runProgram(command, args, { cwd: scratchFolder(), ...options, env });
  expect(result.code, `${command} ${args.join(' ')}\n${result.stdout}${result.stderr}`).toBe(0);
  return result.stdout;
}

/** A specimen on a reader of real pcscd, for all the tests of a file. */
export function specimenOnReader() {
  const specimen = loadSpecimen('pace-passport');
  const desk = {
    rig: undefined as Rig,
    can: specimen.info.can,
    trustFiles: specimenTrustFiles(),
    /** Gives the report of the installed command line. */
    async inspectWith(vidimus: string, ...more: string[]) {
      const trust = desk.trustFiles.flatMap((file) => ['--trust', file]);
      const args = ['inspect', '--reader', desk.rig.reader, '--can', desk.can, '--json'];
      return JSON.parse(
        await mustRun(vidimus, [...args, ...trust, ...more], { env: desk.rig.env }),
      );
    },
  };
  beforeAll(async () => {
    desk.rig = await startRig();
    await desk.rig.insert(specimen.open());
  });
  afterAll(() => desk.rig?.stop());
  return desk;
}
