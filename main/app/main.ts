import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, Menu } from 'electron';
import { dataFolder } from '../common/home';
import { StationSettings } from '../station/settings';
import { connectWindow } from './ipc';
import { lockDown } from './security';
import { Shell } from './shell';
import { openWindow } from './window';

function savedInspections(args: string[], workingFolder: string): string[] {
  return args.filter((arg) => /\.vidimus$/i.test(arg)).map((arg) => resolve(workingFolder, arg));
}

async function start(): Promise<void> {
  const loading = StationSettings.load().then((station) => new Shell(station));
  const open = (paths: string[]) => void loading.then((shell) => shell.open(paths));
  open(savedInspections(process.argv.slice(1), process.cwd()));
  // macOS names the file in an event, which may come before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });

  const [shell] = await Promise.all([loading, app.whenReady()]);
  shell.applySettings();
  const window = openWindow();
  const engine = connectWindow(window, shell);

  app.on('second-instance', (_event, args, workingFolder) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    open(savedInspections(args.slice(1), workingFolder));
  });
  window.on('closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void engine.stop().finally(() => app.exit());
  });
}

/** Electron's lock lies in this folder, so each data folder has one window and one writer of its journal. */
function useDataFolder(): void {
  const folder = join(dataFolder(), 'electron');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    app.setPath('userData', folder);
  } catch {
    // Without a lock no window would open, and it is the window that says what cannot be written.
  }
}

useDataFolder();
if (app.requestSingleInstanceLock()) {
  lockDown();
  // Spares Electron building its default menu.
  Menu.setApplicationMenu(null);
  void start();
} else {
  app.quit();
}
