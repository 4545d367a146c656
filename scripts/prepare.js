// npm runs this before it packs, and when it installs from a git URL: builds what `files` names.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './lib/dependencies.js';
import { undoGlobalLink } from './lib/git-install.js';
import { thirdPartyNotices } from './lib/notices.js';
import { main, OUT, ROOT } from './lib/project.js';

await main(async () => {
  if (process.env.VIDIMUS_SKIP_PREPARE || undoGlobalLink()) return 0;
  // For a global install, or one without development packages, npm has left the build's tools out.
  if (!existsSync(join(ROOT, 'node_modules/rolldown'))) install(['--ignore-scripts']);
  const inputs = await (await import('./lib/targets.js')).build(['cli', 'lib']);
  writeFileSync(join(OUT, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
  return 0;
});
