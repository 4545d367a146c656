import { formatMessage } from '../../shared/messages/format';
import type { Message } from '../../shared/report';
import { language } from '../frame/i18n';

/** A sentence or label of the judge's catalogue, in the window's language. */
export function say(message: Message | string): string {
  return formatMessage(typeof message === 'string' ? { key: message } : message, language.value);
}
