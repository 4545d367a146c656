import { countryName, type Language } from '../countries';
import type { Message } from '../report';
import { CHIP_REASONS } from './chip-reasons';
import { DATA_REASONS } from './data-reasons';
import { KEY_ENTRY } from './key-entry';
import { LABELS } from './labels';
import { SIGNER_REASONS } from './signer-reasons';
import { VERDICTS } from './verdicts';

/** Each message is a pair of English and German, so that neither can be forgotten. */
export const CATALOGUE = {
  ...CHIP_REASONS,
  ...DATA_REASONS,
  ...KEY_ENTRY,
  ...LABELS,
  ...SIGNER_REASONS,
  ...VERDICTS,
} satisfies Record<string, readonly [english: string, german: string]>;

export type MessageKey = keyof typeof CATALOGUE;

export function isMessageKey(key: string): key is MessageKey {
  return Object.hasOwn(CATALOGUE, key);
}

/**
 * The message as plain text. `{name}` stands for a value, `{name:country}` for a country code spelt
 * out, `{name:field}` for the labels of a list of fields, and `{name:content}` for a list of data
 * groups with what each holds. An unknown key stands for itself.
 */
export function formatMessage({ key, values = {} }: Message, language: Language = 'en'): string {
  if (!isMessageKey(key)) return key;
  const template = CATALOGUE[key][language === 'de' ? 1 : 0];
  return template.replace(/\{(\w+)(?::(\w+))?\}/g, (_, name: string, style?: string) => {
    const value = String(values[name] ?? '?');
    if (style === 'country') return countryName(value, language);
    if (style === 'content') return value.replace(/[^, ]+/g, (file) => withContent(file, language));
    if (style !== 'field') return value;
    const labels = value.split(', ').map((id) => formatMessage({ key: `field.${id}` }, language));
    const list = labels.join(', ');
    // German nouns keep their capitals inside a sentence.
    return language === 'de' ? list : list.toLowerCase();
  });
}

function withContent(file: string, language: Language): string {
  const key = `content.${file}`;
  return isMessageKey(key) ? `${formatMessage({ key }, language)} (${file})` : file;
}
