import { formatMessage } from '../../shared/messages/format';
import type { Message } from '../../shared/report';
import { formatDate, language } from '../frame/i18n';

const isDate = (value: unknown) => typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value);

/** A sentence or label of the judge's catalogue, with the window's language and form of dates. */
export function say(message: Message | string): string {
  if (typeof message === 'string') return formatMessage({ key: message }, language.value);
  const values = Object.entries(message.values ?? {}).map(
    ([name, value]) => [name, isDate(value) ? formatDate(String(value)) : value] as const,
  );
  return formatMessage({ key: message.key, values: Object.fromEntries(values) }, language.value);
}
