// Usage: npm run soak [-- COUNT]
// The soak test at full length: that many inspections in a row in the real app.
import { ensureDependencies } from './lib/dependencies.js';
import { main, SetupError } from './lib/project.js';
import { runVitest } from './lib/tools.js';

await main(async () => {
  const count = process.argv[2] ?? '2000';
  if (!/^[1-9]\d+$/.test(count)) throw new SetupError('Give a number of inspections, 10 or more.');
  ensureDependencies();
  return runVitest(['test/window/soak.test.ts', '--disable-console-intercept'], {
    VIDIMUS_SOAK: count,
  });
});
