// An Electron app that opens either an empty window or Vidimus, and watches both in the same way.
// It prints a line when the window is usable, and then the longest stalls of the main process.
import { createRequire } from 'node:module';
import { app, BrowserWindow, type WebContents } from 'electron';

const { PROBE_APP, PROBE_WORK } = process.env;

let longest = 0;
let lastTick = performance.now();
function takeLongestStall() {
  const stall = Math.max(longest, performance.now() - lastTick);
  longest = 0;
  lastTick = performance.now();
  return stall;
}
if (PROBE_WORK) setInterval(() => (longest = takeLongestStall()), 2);

/** Page code that resolves once the element is there and a frame with it has been drawn. */
const drawn = (selector: string) => `new Promise((done) => {
  const look = () => {
    if (!document.querySelector('${selector}')) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(done));
  };
  const observer = new MutationObserver(look);
  observer.observe(document, { childList: true, subtree: true, attributes: true });
  look();
})`;

async function work(contents: WebContents) {
  const click = async (selector: string) => {
    await contents.executeJavaScript(drawn(selector));
    await contents.executeJavaScript(`document.querySelector('${selector}').click()`);
  };
  for (let read = 0; read < 20; read++) {
    await click(`.specimens button:nth-child(${(read % 4) + 1})`);
    await contents.executeJavaScript(drawn('[data-testid=portrait] [data-standing]'));
    await contents.executeJavaScript(drawn('[data-testid=verdict]'));
    await click('.desk .bar .row button:last-child');
  }
  for (const screen of ['journal', 'verify', 'trust', 'workbench', 'id-card', 'settings']) {
    await click(`nav .${screen}`);
    await contents.executeJavaScript(drawn(`[data-screen=${screen}]`));
  }
}

async function watch(contents: WebContents) {
  await contents.executeJavaScript(drawn(PROBE_APP ? '.desk textarea:focus' : 'body'));
  console.log('usable');
  const atLaunch = takeLongestStall();
  if (PROBE_APP && PROBE_WORK) await work(contents);
  console.log(JSON.stringify({ atLaunch, atWork: takeLongestStall() }));
  app.quit();
}

app.once('browser-window-created', (_event, { webContents }) => {
  webContents.once('dom-ready', () => void watch(webContents));
});

if (PROBE_APP) createRequire(__filename)(PROBE_APP);
else {
  void app
    .whenReady()
    .then(() => new BrowserWindow({ width: 1280, height: 800 }).loadURL('about:blank'));
}
