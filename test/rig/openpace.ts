import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/lib/project.js';
import { scratchFolder } from '../support/scratch';
import { SLOTS, type Rig } from './index';
import { compile } from './native';

const LIBRARIES = ['-Wno-deprecated-declarations', '-leac', '-lcrypto'];

/** Lays down the chip of `c/chip.c`, which says what `contents` may hold. */
export async function insertOpenPaceChip(rig: Rig, contents: Record<string, Uint8Array | string>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(contents))
    writeFileSync(join(folder, name), content);
  const chip = compile(['chip.c', 'protocols.c', 'bytes.c'], LIBRARIES);
  await rig.insertCommand(chip, [folder, String(SLOTS[0].port)]);
}

/** The milliseconds that OpenPACE's terminal computes in each of `runs` PACE handshakes. */
export function timeOpenPaceTerminal(protocolOid: string, parameterId: number, runs: number) {
  const program = compile(['openpace-timing.c'], LIBRARIES);
  const lines = run(program, [protocolOid, String(parameterId), String(runs)], { stdio: 'pipe' });
  return lines.trim().split('\n').map(Number);
}
