import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { OUT } from './scripts/lib/project.js';

export default defineConfig({
  // Source under test finds the built workers and resources as the built command line does.
  define: { BUNDLE_FOLDER: JSON.stringify(join(OUT, 'cli')) },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: process.env.VIDIMUS_FUZZ ? 3_600_000 : 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
