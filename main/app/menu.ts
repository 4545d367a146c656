import type { MenuItemConstructorOptions } from 'electron';
import type { Language } from '../../shared/countries';
import type { ShellCommand } from '../../shared/ipc/shell';
import { SCREEN_TITLES, SCREENS, visibleScreens } from '../../shared/screens';
import type { Configuration } from '../../shared/settings';

const en = {
  file: '&File',
  open: 'Verify Files…',
  quit: 'Quit',
  edit: '&Edit',
  undo: 'Undo',
  redo: 'Redo',
  cut: 'Cut',
  copy: 'Copy',
  paste: 'Paste',
  selectAll: 'Select All',
  view: '&View',
  resetZoom: 'Actual Size',
  zoomIn: 'Zoom In',
  zoomOut: 'Zoom Out',
  togglefullscreen: 'Full Screen',
  go: '&Go',
  help: '&Help',
  shortcuts: 'Keyboard Shortcuts',
};

const de: typeof en = {
  file: '&Datei',
  open: 'Dateien prüfen …',
  quit: 'Beenden',
  edit: '&Bearbeiten',
  undo: 'Rückgängig',
  redo: 'Wiederholen',
  cut: 'Ausschneiden',
  copy: 'Kopieren',
  paste: 'Einfügen',
  selectAll: 'Alles auswählen',
  view: '&Ansicht',
  resetZoom: 'Originalgröße',
  zoomIn: 'Vergrößern',
  zoomOut: 'Verkleinern',
  togglefullscreen: 'Vollbild',
  go: '&Gehe zu',
  help: '&Hilfe',
  shortcuts: 'Tastenkürzel',
};

interface MenuActions {
  send: (command: ShellCommand) => void;
  chooseFiles: () => void;
}

/** It has no reload and no developer tools: neither belongs at a desk. */
export function menuTemplate(
  language: Language,
  configuration: Configuration,
  { send, chooseFiles }: MenuActions,
): MenuItemConstructorOptions[] {
  const words = language === 'de' ? de : en;
  const item = (role: keyof typeof en & MenuItemConstructorOptions['role']) => ({
    role,
    label: words[role],
  });
  const line = { type: 'separator' } as const;

  return [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    {
      label: words.file,
      submenu: [
        { label: words.open, accelerator: 'CmdOrCtrl+O', click: chooseFiles },
        line,
        item('quit'),
      ],
    },
    {
      label: words.edit,
      submenu: [
        ...(['undo', 'redo'] as const).map(item),
        line,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map(item),
      ],
    },
    {
      label: words.view,
      submenu: [
        ...(['resetZoom', 'zoomIn', 'zoomOut'] as const).map(item),
        // On many layouts the plus sign needs Shift.
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
        line,
        item('togglefullscreen'),
      ],
    },
    {
      label: words.go,
      submenu: visibleScreens(configuration).map((screen) => ({
        label: SCREEN_TITLES[language][screen],
        accelerator: `CmdOrCtrl+${SCREENS.indexOf(screen) + 1}`,
        click: () => send({ kind: 'show', screen }),
      })),
    },
    {
      label: words.help,
      submenu: [
        { label: words.shortcuts, accelerator: 'F1', click: () => send({ kind: 'shortcuts' }) },
      ],
    },
  ];
}
