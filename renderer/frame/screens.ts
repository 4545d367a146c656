import {
  BookText,
  FileSearch,
  IdCard,
  KeyRound,
  ScanLine,
  Settings,
  ShieldCheck,
  SquareTerminal,
} from '@lucide/vue';
import { type Component, defineAsyncComponent as lazy } from 'vue';
import type { ScreenName } from '../../shared/screens';
import DeskScreen from '../desk/DeskScreen.vue';

/** Only the desk is loaded at launch. */
export const SCREEN_VIEWS: Record<ScreenName, { icon: Component; view: Component }> = {
  desk: { icon: ScanLine, view: DeskScreen },
  journal: { icon: BookText, view: lazy(() => import('../journal/JournalScreen.vue')) },
  verify: { icon: FileSearch, view: lazy(() => import('../verify/VerifyScreen.vue')) },
  trust: { icon: ShieldCheck, view: lazy(() => import('../trust/TrustScreen.vue')) },
  workbench: { icon: SquareTerminal, view: lazy(() => import('../workbench/WorkbenchScreen.vue')) },
  'id-card': { icon: IdCard, view: lazy(() => import('../id-card/IdCardScreen.vue')) },
  credentials: { icon: KeyRound, view: lazy(() => import('../credentials/CredentialsScreen.vue')) },
  settings: { icon: Settings, view: lazy(() => import('../settings/SettingsScreen.vue')) },
};
