import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder of the running bundle, one level below `out/`. The build and vitest define it. */
declare const BUNDLE_FOLDER: string;

/** Plain Node and worker threads cannot read Electron's archive, so these files lie beside it. */
function builtPath(...parts: string[]): string {
  return join(dirname(BUNDLE_FOLDER).replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), ...parts);
}

/** The bundle of `NAME.entry.ts`, wherever under `main/` that lies, for a child process or a worker. */
export function entryPath(name: string): string {
  return builtPath('workers', `${name}.cjs`);
}

/** A file that the build copies, such as `icons/256x256.png` or `fonts/DejaVuSans.ttf`. */
export function resourcePath(name: string): string {
  return builtPath('resources', name);
}

/**
 * The plain Node that the native addons were compiled for. Under Electron that is the copy which a
 * package carries, or the one that ran `npm start`.
 */
export function nodeExecutable(): string {
  if (!process.versions.electron) return process.execPath;
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const packaged = join((process as { resourcesPath?: string }).resourcesPath ?? '', 'node', name);
  return existsSync(packaged) ? packaged : (process.env.VIDIMUS_NODE ?? name);
}
