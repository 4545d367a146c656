import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { compile } from './native';

/** The environment that puts `c/pcsc-faults.c` before libpcsclite, and the switch for its faults. */
export function pcscFaults(initial = '') {
  const file = join(scratchFolder(), 'fault');
  const set = (fault: string) => {
    writeFileSync(`${file}.new`, fault);
    renameSync(`${file}.new`, file);
  };
  set(initial);
  const library = compile(['pcsc-faults.c'], ['-shared', '-fPIC', '-ldl']);
  return { set, env: { LD_PRELOAD: library, PCSC_FAULT_FILE: file } };
}
