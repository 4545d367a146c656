import type { Language } from './countries';

/** In the order of the navigation and of the shortcuts Ctrl+1 to Ctrl+8. */
export const SCREENS = [
  'desk',
  'journal',
  'verify',
  'trust',
  'workbench',
  'id-card',
  'credentials',
  'settings',
] as const;
export type ScreenName = (typeof SCREENS)[number];

/** The navigation and the native menu both show these. */
export const SCREEN_TITLES: Record<Language, Record<ScreenName, string>> = {
  en: {
    desk: 'Desk',
    journal: 'Journal',
    verify: 'Verify files',
    trust: 'Trust store',
    workbench: 'Workbench',
    'id-card': 'ID card',
    credentials: 'Credentials',
    settings: 'Settings',
  },
  de: {
    desk: 'Kontrolle',
    journal: 'Journal',
    verify: 'Dateien',
    trust: 'Zertifikate',
    workbench: 'Werkbank',
    'id-card': 'Ausweis',
    credentials: 'Berechtigung',
    settings: 'Einstellungen',
  },
};

export function visibleScreens({ hideWorkbench }: { hideWorkbench: boolean }): ScreenName[] {
  return SCREENS.filter((screen) => screen !== 'workbench' || !hideWorkbench);
}
