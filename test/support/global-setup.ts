import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from '../../scripts/lib/targets.js';

export default async function setup() {
  // A worker that does not build fails the tests that use it, and no others.
  await build(['workers']).catch((error) => console.error(error.message));

  // No test touches the user's own data folder or card readers, and none leaves files behind.
  const scratch = mkdtempSync(join(tmpdir(), 'vidimus-'));
  process.env.VIDIMUS_SCRATCH = scratch;
  process.env.VIDIMUS_HOME = join(scratch, 'home');
  process.env.PCSCLITE_CSOCK_NAME = join(scratch, 'no-service');
  return () => rmSync(scratch, { recursive: true, force: true });
}
