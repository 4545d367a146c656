// The property tests, with fresh seeds and a hundred times the runs. Arguments choose among them.
import { ensureDependencies } from './lib/dependencies.js';
import { main } from './lib/project.js';
import { runVitest } from './lib/tools.js';

await main(async () => {
  ensureDependencies();
  const args = process.argv.slice(2);
  return runVitest(args.length > 0 ? args : ['test/properties'], { VIDIMUS_FUZZ: '1' });
});
