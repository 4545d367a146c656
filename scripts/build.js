// Usage: node scripts/build.js [cli] [app] [renderer] [workers]
import { main } from './lib/project.js';

await main(async () => {
  const { build } = await import('./lib/targets.js');
  const names = process.argv.slice(2);
  await build(names.length > 0 ? names : undefined);
  return 0;
});
