import { join } from 'node:path';
import { _electron, type ElectronApplication } from 'playwright-core';
import { startDisplay } from '../../scripts/lib/display.js';
import { ELECTRON_FLAGS, electronEnv, electronRuntime } from '../../scripts/lib/electron.js';
import { CACHE, OUT } from '../../scripts/lib/project.js';
import { build } from '../../scripts/lib/targets.js';
import { scratchFolder } from './scratch';

export interface WindowOptions {
  env?: NodeJS.ProcessEnv;
  /** For the app, such as a file to open. */
  args?: string[];
}

/** Quits as the user would. On Electron 25, Playwright's own `close` never reaches the app. */
async function quit(app: ElectronApplication) {
  await app
    .evaluate(() => process.mainModule.require('electron').app.quit())
    .catch(() => undefined);
  await app.close();
}

/** The real app on a display of its own, with an empty data folder unless `env` names another. */
export async function launchWindow({ env, args = [] }: WindowOptions = {}) {
  await build(['app', 'renderer']);
  const display = await startDisplay();
  const home = env?.VIDIMUS_HOME ?? scratchFolder();
  try {
    const app = await _electron.launch({
      colorScheme: null,
      executablePath: electronRuntime().executable,
      args: [...ELECTRON_FLAGS, '--disable-gpu', join(OUT, 'app'), ...args],
      env: electronEnv({
        DISPLAY: display.name,
        XDG_CONFIG_HOME: scratchFolder(),
        LANGUAGE: 'en',
        VIDIMUS_HOME: home,
        ...env,
      }),
    });
    /** What the page threw or logged as an error, breaches of its content security policy included. */
    const errors: string[] = [];
    const page = await app.firstWindow();
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    /** Answers the next file dialog, which Playwright cannot reach. */
    const answerDialog = (method: string, answer: object) =>
      app.evaluate(
        (_, [method, answer]) => {
          const { dialog } = process.mainModule.require('electron');
          dialog[method] = async () => ({ canceled: false, ...answer });
        },
        [method, answer],
      );

    return {
      app,
      page,
      home,
      errors,
      chooseFiles: (...filePaths: string[]) => answerDialog('showOpenDialog', { filePaths }),
      chooseSavePath: (filePath: string) => answerDialog('showSaveDialog', { filePath }),
      screenshot: (name: string) =>
        page.screenshot({
          path: join(CACHE, 'screenshots', `${name}.png`),
          animations: 'disabled',
        }),
      close: () => quit(app).finally(display.stop),
    };
  } catch (error) {
    display.stop();
    throw error;
  }
}

export type AppWindow = Awaited<ReturnType<typeof launchWindow>>;
