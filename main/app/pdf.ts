import { randomUUID } from 'node:crypto';
import { BrowserWindow, type Session } from 'electron';
import { closedSession, ORIGIN, WEB_PREFERENCES } from './security';

const CONTENT_SECURITY_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

const pages = new Map<string, string>();
let session: Session | undefined;

/** Prints self-contained HTML in a hidden window that runs no script. The page's CSS may set margins. */
export async function printPdf(html: string): Promise<Uint8Array> {
  session ??= closedSession('print', CONTENT_SECURITY_POLICY, (path) => {
    const content = pages.get(path);
    return content === undefined ? undefined : { content, type: 'text/html; charset=utf-8' };
  });
  const path = `/${randomUUID()}`;
  pages.set(path, html);
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...WEB_PREFERENCES, session, javascript: false },
  });
  try {
    await window.loadURL(ORIGIN + path);
    const options = { pageSize: 'A4', printBackground: true, preferCSSPageSize: true } as const;
    return new Uint8Array(await window.webContents.printToPDF(options));
  } finally {
    pages.delete(path);
    window.destroy();
  }
}
