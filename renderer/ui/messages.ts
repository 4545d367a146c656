import { catalogue } from '../frame/i18n';

export const t = catalogue(
  {
    close: 'Close',
    cancel: 'Cancel',
    chooseFiles: 'Choose files…',
    chooseFolder: 'Choose a folder…',
    dropNow: 'Drop to open',
    notAFile: 'Only files and folders on this computer can be dropped here.',
  },
  {
    close: 'Schließen',
    cancel: 'Abbrechen',
    chooseFiles: 'Dateien wählen …',
    chooseFolder: 'Ordner wählen …',
    dropNow: 'Zum Öffnen loslassen',
    notAFile: 'Hier lassen sich nur Dateien und Ordner dieses Computers ablegen.',
  },
);
