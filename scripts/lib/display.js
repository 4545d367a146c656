import { spawn } from 'node:child_process';
import { SetupError } from './project.js';

/**
 * An X server without a screen. It ends on `stop`, or with this process.
 * @returns {Promise<{ name: string, stop: () => void }>}
 */
export function startDisplay() {
  const xvfb = [
    'Xvfb',
    '-displayfd',
    '1',
    '-screen',
    '0',
    '1920x1200x24',
    '-nolisten',
    'tcp',
    '-noreset',
  ];
  const server = spawn('setpriv', ['--pdeathsig', 'TERM', ...xvfb], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return new Promise((resolve, reject) => {
    const fail = () => reject(new SetupError('Xvfb did not start. `npm test` installs it.'));
    server.once('error', fail).once('exit', fail);
    server.stdout.once('data', (number) =>
      resolve({ name: `:${String(number).trim()}`, stop: () => void server.kill() }),
    );
  });
}
