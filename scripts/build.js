// Usage: node scripts/build.js [cli] [app] [renderer] [workers]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './lib/dependencies.js';
import { main, ROOT } from './lib/project.js';

await main(async () => {
  if (!existsSync(join(ROOT, 'node_modules'))) ensureDependencies();
  const { build } = await import('./lib/targets.js');
  const names = process.argv.slice(2);
  await build(names.length > 0 ? names : undefined);
  return 0;
});
