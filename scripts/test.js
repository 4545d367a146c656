// Installs and builds what is lacking, then runs every check and every test.
// With arguments, which go to vitest, the checks are left out.
import { ensureDependencies } from './lib/dependencies.js';
import { electronRuntime, FALLBACK_NOTICE } from './lib/electron.js';
import { main, say, SetupError } from './lib/project.js';
import { ensurePackages, PACKAGES } from './lib/system-packages.js';
import { runChecks, runVitest } from './lib/tools.js';

await main(async () => {
  if (!ensurePackages(Object.values(PACKAGES).flat())) {
    throw new SetupError('The tests need them. Then run `npm test` again.');
  }
  ensureDependencies();
  if (electronRuntime().fallback) say(FALLBACK_NOTICE);
  await (await import('./lib/targets.js')).build();

  const args = process.argv.slice(2);
  const failed = args.length > 0 ? [] : await runChecks();
  const code = runVitest(args);
  if (failed.length > 0) throw new SetupError(`These checks failed: ${failed.join('; ')}`);
  return code;
});
