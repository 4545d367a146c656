import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An empty folder, which is removed when the test run ends. */
export const scratchFolder = () => mkdtempSync(join(process.env.VIDIMUS_SCRATCH ?? tmpdir(), 't-'));
