import { app, protocol, type Session, session, type WebPreferences } from 'electron';

export const SCHEME = 'app';
export const ORIGIN = `${SCHEME}://vidimus`;

/** For every window. Most are Electron's defaults, stated so that no version can differ. */
export const WEB_PREFERENCES = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  webSecurity: true,
  allowRunningInsecureContent: false,
  experimentalFeatures: false,
  webviewTag: false,
  navigateOnDragDrop: false,
  spellcheck: false,
  webgl: false,
} satisfies WebPreferences;

/** Must run before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
  // Covers what Chromium would fetch by itself, which no request filter sees.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');

  app.on('session-created', (created) => {
    // The spell checker downloads its dictionaries even when no page uses it.
    created.setSpellCheckerLanguages([]);
    created.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    created.setPermissionCheckHandler(() => false);
    created.on('will-download', (event) => event.preventDefault());
  });
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

export interface Resource {
  content: Uint8Array | string;
  type: string;
}

/** A session that keeps nothing on disk and can load nothing but what `find` gives for a path. */
export function closedSession(
  name: string,
  contentSecurityPolicy: string,
  find: (path: string) => Resource | undefined | Promise<Resource | undefined>,
): Session {
  const closed = session.fromPartition(name, { cache: false });
  closed.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !url.startsWith(`${ORIGIN}/`) && !url.startsWith('data:') });
  });
  // The request filter does not see files.
  closed.protocol.handle('file', () => new Response(null, { status: 403 }));
  closed.protocol.handle(SCHEME, async ({ url }) => {
    const resource = await find(new URL(url).pathname);
    if (!resource) return new Response(null, { status: 404 });
    const headers = {
      'Content-Type': resource.type,
      'Content-Security-Policy': contentSecurityPolicy,
      'X-Content-Type-Options': 'nosniff',
    };
    return new Response(resource.content, { headers });
  });
  return closed;
}
