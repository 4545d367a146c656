import { catalogue } from '../frame/i18n';
import { de } from './messages-de';
import { en } from './messages-en';

export const t = catalogue(en, de);
