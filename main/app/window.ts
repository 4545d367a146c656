import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { resourcePath } from '../common/entries';
import { closedSession, ORIGIN, type Resource, WEB_PREFERENCES } from './security';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

async function builtFile(path: string): Promise<Resource | undefined> {
  const type = TYPES[extname(path)];
  // No part may start with a dot or hold a backslash or an escape, so none leaves the folder.
  if (!type || !/^(\/[\w-][\w.-]*)+$/.test(path)) return undefined;
  const content = await readFile(join(__dirname, '../renderer', path)).catch(() => undefined);
  return content && { content, type };
}

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Vidimus',
    width: 1280,
    height: 800,
    minWidth: 640,
    minHeight: 400,
    icon: resourcePath('icons/64x64.png'),
    // The canvas colour of the design tokens, so that the window does not flash while it loads.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0f151f' : '#f1f3f7',
    webPreferences: {
      ...WEB_PREFERENCES,
      session: closedSession('window', CONTENT_SECURITY_POLICY, builtFile),
      preload: join(__dirname, 'preload.cjs'),
      // The desk must clear itself on time while the window is hidden.
      backgroundThrottling: false,
    },
  });
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
  });
  void window.loadURL(`${ORIGIN}/index.html`);
  return window;
}
