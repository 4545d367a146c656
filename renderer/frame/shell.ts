import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { PickedFile } from '../../shared/ipc/files';
import type { ShellCommand, ShellContract, ShellState } from '../../shared/ipc/shell';
import { type ScreenName, visibleScreens } from '../../shared/screens';
import type { Settings } from '../../shared/settings';
import { language } from './i18n';
import { connect } from './ipc';

const api = connect<ShellContract>('shell');

/** Opens the system's dialog. Gives no files if the user cancels. */
export const pickFiles = api.pickFiles;
export const copyText = api.copy;

const loaded = shallowRef<ShellState>();
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function applyAppearance(): void {
  if (!loaded.value) return;
  const { theme } = loaded.value.settings;
  const systemTheme = prefersDark.matches ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme === 'system' ? systemTheme : theme;
  document.documentElement.lang = language.value = loaded.value.language;
}
prefersDark.addEventListener('change', applyAppearance);

/** Must be done before the first component is made. */
export async function loadShell(): Promise<void> {
  loaded.value = await api.state();
  applyAppearance();
}

/** The settings, the policy and which screen is showing. */
export const useShell = defineStore('shell', () => {
  const state = computed(() => {
    if (!loaded.value) throw new Error('The shell is not loaded.');
    return loaded.value;
  });
  const settings = computed(() => state.value.settings);
  const screens = computed(() => visibleScreens(state.value));
  const screen = ref<ScreenName>('desk');
  /** From the desktop or the menu. The verify screen takes them and empties the list. */
  const filesToVerify = shallowRef<PickedFile[]>([]);
  const showsShortcuts = ref(false);

  function show(name: ScreenName): void {
    if (screens.value.includes(name)) screen.value = name;
  }

  async function changeSettings(change: Partial<Settings>): Promise<void> {
    loaded.value = await api.changeSettings(change);
    applyAppearance();
  }

  function obey(command: ShellCommand): void {
    if (command.kind === 'show') show(command.screen);
    else if (command.kind === 'shortcuts') showsShortcuts.value = true;
    else {
      filesToVerify.value = command.files;
      show('verify');
    }
  }
  void api.commands(undefined, { onProgress: obey });

  return { state, settings, screens, screen, filesToVerify, showsShortcuts, show, changeSettings };
});
