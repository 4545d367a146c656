import { randomBytes } from 'node:crypto';
import { app, type BrowserWindow, clipboard, dialog, Menu, nativeTheme } from 'electron';
import { version } from '../../package.json';
import type { Language } from '../../shared/countries';
import type { PickedFile } from '../../shared/ipc/files';
import { type ShellCommand, shellContract, type ShellState } from '../../shared/ipc/shell';
import { dataFolder } from '../common/home';
import type { StationSettings } from '../station/settings';
import { serve, untilAborted } from './dispatch';
import type { CallSetting } from './engine/messages';
import { menuTemplate } from './menu';
import { sealPath } from './seal';

/** The only Electron that can be had without GitHub. */
const FALLBACK_ELECTRON_MAJOR = 25;

/** What the main process does for the window itself: settings, the menu, dialogs and the clipboard. */
export class Shell {
  readonly #sealKey = new Uint8Array(randomBytes(32));
  #listener: ((command: ShellCommand) => void) | undefined;
  #waiting: ShellCommand[] = [];
  #menuLanguage: Language | undefined;

  constructor(private readonly station: StationSettings) {}

  readonly answer = serve<typeof shellContract, { window: BrowserWindow }>(shellContract, {
    state: () => this.#state(),
    changeSettings: async (change) => {
      await this.station.change(change);
      this.applySettings();
      return this.#state();
    },
    commands: async (_input, { progress, signal }) => {
      this.#listener = progress;
      this.#waiting.splice(0).forEach(progress);
      await untilAborted(signal);
      if (this.#listener === progress) this.#listener = undefined;
      return undefined;
    },
    pickFiles: async ({ title = '', filters = [], folders, multiple }, { window }) => {
      const kind = folders ? 'openDirectory' : 'openFile';
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title,
        filters,
        properties: multiple ? [kind, 'multiSelections'] : [kind],
      });
      return canceled ? [] : this.seal(filePaths);
    },
    copy: (text) => clipboard.writeText(text),
  });

  get callSetting(): CallSetting {
    return { ...this.station.configuration, language: this.#language, sealKey: this.#sealKey };
  }

  seal(paths: string[]): PickedFile[] {
    return paths.map((path) => sealPath(path, this.#sealKey));
  }

  /** Shows files on the verify screen, as soon as the window listens. */
  open(paths: string[]): void {
    if (paths.length > 0) this.#send({ kind: 'open', files: this.seal(paths) });
  }

  applySettings(): void {
    const { configuration } = this.station;
    if (nativeTheme.themeSource !== configuration.settings.theme) {
      nativeTheme.themeSource = configuration.settings.theme;
    }
    if (this.#menuLanguage === this.#language) return;
    this.#menuLanguage = this.#language;
    const template = menuTemplate(this.#language, configuration, {
      send: (command) => this.#send(command),
      chooseFiles: () => void this.#chooseFilesToVerify(),
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  get #language(): Language {
    const { language } = this.station.configuration.settings;
    if (language !== 'system') return language;
    return app.getLocale().startsWith('de') ? 'de' : 'en';
  }

  #state(): ShellState {
    return {
      ...this.station.configuration,
      language: this.#language,
      problem: this.station.problem,
      version,
      electronVersion: process.versions.electron,
      fallbackRuntime: parseInt(process.versions.electron) === FALLBACK_ELECTRON_MAJOR,
      dataFolder: dataFolder(),
    };
  }

  #send(command: ShellCommand): void {
    if (this.#listener) this.#listener(command);
    else this.#waiting.push(command);
  }

  async #chooseFilesToVerify(): Promise<void> {
    const chosen = await dialog.showOpenDialog({ properties: ['openFile', 'multiSelections'] });
    if (!chosen.canceled) this.open(chosen.filePaths);
  }
}
