// npm runs this before it packs, and when it installs from a git URL: builds what `files` names.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { thirdPartyNotices } from './lib/notices.js';
import { main, OUT } from './lib/project.js';

await main(async () => {
  if (process.env.VIDIMUS_SKIP_PREPARE) return 0;
  const inputs = await (await import('./lib/targets.js')).build(['cli', 'lib']);
  writeFileSync(join(OUT, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
  return 0;
});
