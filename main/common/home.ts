import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The data folder that the window and the command line share. It may not exist yet. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.VIDIMUS_HOME) return resolve(env.VIDIMUS_HOME);
  if (process.platform === 'win32') return join(env.APPDATA ?? homedir(), 'Vidimus');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Vidimus');
  if (env.XDG_DATA_HOME) return join(env.XDG_DATA_HOME, 'vidimus');
  return join(homedir(), '.local/share/vidimus');
}
