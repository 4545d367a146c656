import { ref } from 'vue';
import type { Language } from '../../shared/countries';

export const language = ref<Language>('en');

/** `{name}` stands for a value. The plural form goes by the value `count`. */
type Text = string | { one: string; other: string };
type Values = Record<string, string | number>;

/** British English writes the day first, as documents do. */
export const locale = () => (language.value === 'de' ? 'de-DE' : 'en-GB');

/** Gives the translating function of a catalogue. German must have every key that English has. */
export function catalogue<Key extends string>(
  en: Record<Key, Text>,
  de: Record<NoInfer<Key>, Text>,
) {
  return (key: Key, values: Values = {}): string => {
    const entry = (language.value === 'de' ? de : en)[key];
    const text = typeof entry === 'string' ? entry : values.count === 1 ? entry.one : entry.other;
    return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name] ?? placeholder;
      return typeof value === 'number' ? formatNumber(value) : value;
    });
  };
}

export function formatNumber(value: number): string {
  return value.toLocaleString(locale());
}

/** An ISO date or time as a day in UTC. A date with unknown parts stays as it is. */
export function formatDate(iso: string): string {
  const date = new Date(iso);
  // `Date` would turn 31 February into a day in March.
  const isReal =
    !Number.isNaN(date.getTime()) && (iso.length > 10 || date.toISOString().startsWith(iso));
  if (iso.includes('?') || !isReal) return iso;
  return date.toLocaleDateString(locale(), { dateStyle: 'medium', timeZone: 'UTC' });
}

/** An ISO time in the station's time zone. */
export function formatTime(iso: string): string {
  return new Date(iso).toLocaleString(locale(), { dateStyle: 'medium', timeStyle: 'medium' });
}
