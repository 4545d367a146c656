import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { descendants } from '../support/process-tree';
import { scratchFolder } from '../support/scratch';
import { type AppWindow, launchWindow } from '../support/window';
import { callFromPage } from './calls';

const PAGE = 'app://vidimus/index.html';

let window: AppWindow;
/** A server of this test's own. Nothing in the app may ever reach it. */
const server = createServer((socket) => (connections++, socket.destroy()));
let connections = 0;
let url: string;

const inPage = (code, argument?) => window.page.evaluate(code, argument);
const call = (contract, request, input?) => callFromPage(window.page, contract, request, input);
/** `code` gets Electron and the app's window. */
const inMain = (code, argument?) =>
  window.app.evaluate(
    (_, [source, argument]) => {
      const electron = process.mainModule.require('electron');
      const [first] = electron.BrowserWindow.getAllWindows().sort((a, b) => a.id - b.id);
      return new Function(`return ${source}`)()(electron, first, argument);
    },
    [String(code), argument],
  );

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}/`;
  window = await launchWindow();
  await window.page.getByTestId('waiting').waitFor();
});

afterAll(async () => {
  await window?.close();
  server.close();
  expect(connections).toBe(0);
});

describe('the page', () => {
  test('is isolated and sandboxed, and has no Node', async () => {
    expect(await inMain((_, first) => first.webContents.getLastWebPreferences())).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      nodeIntegrationInSubFrames: false,
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
    });
    expect(
      await inPage(() => ['require', 'process', 'Buffer'].filter((name) => name in globalThis)),
    ).toEqual([]);
    expect(await inPage(() => Object.keys(globalThis.vidimus))).toEqual([
      'call',
      'cancel',
      'onReply',
      'admit',
    ]);
  });

  test('runs no script and takes no style that is not its own', async () => {
    const breaches = await inPage(async () => {
      const seen = [];
      const all = new Promise((done) => {
        document.addEventListener('securitypolicyviolation', (event) => {
          if (seen.push(`${event.effectiveDirective} ${event.blockedURI}`) === 3) done(seen);
        });
      });
      for (const [tag, textContent] of [
        ['script', 'window.ran = 1'],
        ['style', '* { color: red }'],
      ]) {
        document.head.append(Object.assign(document.createElement(tag), { textContent }));
      }
      setTimeout('window.ran = 1');
      return all;
    });
    expect(breaches.sort()).toEqual([
      'script-src eval',
      'script-src-elem inline',
      'style-src-elem inline',
    ]);
    expect(await inPage(() => 'ran' in globalThis)).toBe(false);
  });

  test('cannot reach the network', async () => {
    const outcomes = await inPage(async (url) => {
      const attempts = await Promise.allSettled([
        fetch(url, { mode: 'no-cors' }),
        Object.assign(new Image(), { src: url }).decode(),
        new Promise((onopen, onerror) =>
          Object.assign(new WebSocket(url.replace('http', 'ws')), { onopen, onerror }),
        ),
      ]);
      return attempts.map(({ status }) => status);
    }, url);
    expect(outcomes).toEqual(['rejected', 'rejected', 'rejected']);
  });

  test('is granted no permission', async () => {
    const answers = await inPage(async () => [
      await Notification.requestPermission(),
      (await navigator.permissions.query({ name: 'camera' })).state,
      (await navigator.permissions.query({ name: 'clipboard-read' })).state,
    ]);
    expect(answers).toEqual(['denied', 'denied', 'denied']);
  });

  test('can neither open a window nor navigate', async () => {
    expect(await inPage((url) => open(url), url)).toBeNull();
    const wasPrevented = await inMain(
      (_, { webContents }, url) =>
        new Promise((done) => {
          webContents.once('will-navigate', (event) => done(event.defaultPrevented));
          void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
        }),
      url,
    );
    expect(wasPrevented).toBe(true);
    expect(await inMain((_, first) => first.webContents.getURL())).toBe(PAGE);
  });
});

describe('the main process', () => {
  test('serves the built page and nothing beside it, even without the page’s policy', async () => {
    const file = join(scratchFolder(), 'outside.html');
    writeFileSync(file, 'outside');
    const answers = await inMain(
      (_, { webContents }, urls) =>
        Promise.all(
          urls.map((it) =>
            webContents.session.fetch(it).then(
              ({ status }) => status,
              () => 'refused',
            ),
          ),
        ),
      [
        PAGE,
        'app://vidimus/..%2Frenderer/index.html',
        'app://vidimus/absent.js',
        pathToFileURL(file).href,
        url,
      ],
    );
    expect(answers).toEqual([200, 404, 404, 403, 'refused']);
  });

  test('keeps nothing of the page on disk, and offers no developer tools', async () => {
    expect(await inMain((_, first) => first.webContents.session.isPersistent())).toBe(false);
    const roles = await inMain(({ Menu }) =>
      Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items.map(({ role }) => role)),
    );
    expect(roles).toContain('zoomin');
    expect(roles.join()).not.toMatch(/devtools|reload/i);
  });

  test('hears only its own window', async () => {
    await inMain(async ({ BrowserWindow, app }, first) => {
      const preload = `${app.getAppPath()}/preload.cjs`;
      const { session } = first.webContents;
      const other = new BrowserWindow({ show: false, webPreferences: { preload, session } });
      await other.loadURL('app://vidimus/index.html');
      const change = {
        id: 'other',
        contract: 'shell',
        request: 'changeSettings',
        input: { stationName: 'Other' },
      };
      // Messages keep their order, so the call has been dealt with when the drop is answered.
      await other.webContents.executeJavaScript(
        `vidimus.call(${JSON.stringify(change)}), vidimus.admit([])`,
      );
      other.destroy();
    });
    // Changes are written in order too.
    const { value } = await call('shell', 'changeSettings', {});
    expect(value.settings.stationName).toBe('');
  });
});

describe('a request', () => {
  test.each([
    ['absent', 'list', undefined, 'no such contract'],
    ['desk', 'constructor', undefined, 'no such request'],
    ['desk', 'read', { source: { reader: 7 } }, 'source is not valid'],
    ['shell', 'changeSettings', { revocation: 'never' }, 'revocation is not valid'],
  ])('%s.%s with %o is refused', async (contract, request, input, fault) => {
    const { problem } = await call(contract, request, input);
    expect(problem).toMatchObject({ code: 'bad-request', message: expect.stringContaining(fault) });
  });

  test('cannot name a file that the user did not choose', async () => {
    const [chosen, other] = ['chosen.cer', 'other.cer'].map((name) => join(scratchFolder(), name));
    for (const path of [chosen, other]) writeFileSync(path, 'no certificate');
    await window.chooseFiles(chosen);
    const {
      value: [file],
    } = await call('shell', 'pickFiles', {});

    expect(await call('trust', 'import', { files: [file] })).toMatchObject({ kind: 'done' });
    const { problem } = await call('trust', 'import', { files: [{ ...file, path: other }] });
    expect(problem.message).toContain('was not chosen');
    const admitted = await inPage(
      (path) =>
        globalThis.vidimus.admit([
          Object.defineProperty(new File([], 'made up'), 'path', { value: path }),
        ]),
      other,
    );
    expect(admitted).toEqual([]);
  });

  test('fails by name when the engine dies, and the next one works', async () => {
    const pending = call('readers', 'watch');
    await call('desk', 'forget');
    const engine = descendants(window.app.process().pid).find(({ command }) =>
      command.includes('NodeService'),
    );
    process.kill(engine.pid, 'SIGKILL');
    expect((await pending).problem.code).toBe('engine-stopped');
    expect(await call('desk', 'prepare')).toMatchObject({ value: { hasAnchors: false } });
  });
});
