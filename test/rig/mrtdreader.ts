import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import type { Rig } from './index';
import { compile } from './native';

/**
 * Reads the passport on the rig's reader with mrtdreader, an independent BAC terminal: EF.COM,
 * EF.SOD, DG1 and DG2. Also gives its commands, in hex, and the portrait that it saved.
 */
export async function runMrtdreader(rig: Rig, mrzLine2: string) {
  const shim = compile(['nfc-shim.c'], ['-shared', '-fPIC', '-lpcsclite']);
  const cwd = scratchFolder();
  const env = { LD_PRELOAD: shim, NFC_SHIM_READER: rig.reader };
  // It asks where to save the portrait; an empty line takes its suggestion.
  const result = await rig.run('mrtdreader', [mrzLine2], { cwd, env, input: '\n' });
  const commands = [...result.stderr.matchAll(/^APDU (\w+)$/gm)].map((match) => match[1]);
  const [image] = readdirSync(cwd);
  return { ...result, commands, portrait: image && new Uint8Array(readFileSync(join(cwd, image))) };
}
