import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { OUT } from './scripts/lib/project.js';

const SLOWEST_FIRST = ['/test/install/', '/test/window/', '/test/interop/', ''];

/** A long file that starts last would keep the other cores waiting. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => SLOWEST_FIRST.findIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // Source under test finds the built workers and resources as the built command line does.
  define: { BUNDLE_FOLDER: JSON.stringify(join(OUT, 'cli')) },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    maxWorkers: Math.min(availableParallelism(), 6),
    sequence: { sequencer: SlowestFirst },
    testTimeout: process.env.VIDIMUS_FUZZ ? 3_600_000 : 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
