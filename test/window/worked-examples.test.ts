import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { STANDARDIZED_PARAMETERS } from '../../main/crypto/domain-parameters';
import { groupOf } from '../../main/crypto/group';
import { bundle } from '../../scripts/lib/bundle.js';
import { startDisplay } from '../../scripts/lib/display.js';
import { ELECTRON_FLAGS, electronRuntime } from '../../scripts/lib/electron.js';
import { PRINTED_REPLAYS } from '../eac/printed-replays';
import { REFERENCE_REPLAYS } from '../eac/reference-replays';
import { fingerprintOfCiphers, fingerprintOfGroup } from '../eac/runtime-fingerprints';
import { runProgram } from '../support/process';
import { hasReference, referencePath } from '../support/reference';
import { scratchFolder } from '../support/scratch';

describe('the main process of Electron', () => {
  let outcome;

  beforeAll(async () => {
    const folder = scratchFolder();
    await bundle({ main: 'test/eac/electron-main.ts' }, folder);
    const display = await startDisplay();
    const env = {
      DISPLAY: display.name,
      XDG_CONFIG_HOME: folder,
      ELECTRON_RUN_AS_NODE: undefined,
      OUTCOME: join(folder, 'outcome.json'),
      VECTORS: hasReference ? referencePath('vectors') : undefined,
    };
    const args = [...ELECTRON_FLAGS, '--disable-gpu', join(folder, 'main.cjs')];
    const run = await runProgram(electronRuntime().executable, args, { env }).finally(display.stop);
    expect(run.code, run.stderr).toBe(0);
    outcome = JSON.parse(readFileSync(env.OUTCOME, 'utf8'));
  });

  it('is what ran, and its own cryptography has no Brainpool curves', () => {
    expect(outcome).toMatchObject({ process: 'browser', hasBrainpool: false });
  });

  it.each(Object.keys(PRINTED_REPLAYS))('replays %s', (name) => {
    expect(outcome.results[name]).toBe('replayed');
  });

  it.skipIf(!hasReference).each(Object.keys(REFERENCE_REPLAYS))('replays %s', (name) => {
    expect(outcome.results[name]).toBe('replayed');
  });

  it('agrees with Node in every group and cipher', () => {
    const groups = STANDARDIZED_PARAMETERS.map((it) => fingerprintOfGroup(groupOf(it)));
    expect(outcome).toMatchObject({ groups, ciphers: fingerprintOfCiphers() });
  });
});
