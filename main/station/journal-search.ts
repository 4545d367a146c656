import { stringify } from 'csv-stringify/sync';
import { countryName, type Language } from '../../shared/countries';
import type { JournalEntry, JournalQuery } from '../../shared/journal';
import { formatMessage } from '../../shared/messages/format';
import { printable } from '../common/text';
import type { Journal } from './journal';

const fold = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function inWords(entry: JournalEntry, language: Language) {
  return {
    time: entry.time,
    station: entry.station,
    issuing_state: entry.issuingState,
    issuing_state_name: countryName(entry.issuingState, language),
    result: entry.result,
    specimen: entry.specimen ? 'yes' : 'no',
    headline: entry.problem?.message ?? formatMessage(entry.headline, language),
    checks: entry.reasons.map(({ id }) => id).join(' '),
    reasons: entry.reasons.map(({ message }) => formatMessage(message, language)).join(' '),
    document_number: entry.holder?.number ?? '',
    surname: entry.holder?.surname ?? '',
    given_names: entry.holder?.givenNames ?? '',
    date_of_birth: entry.holder?.dateOfBirth ?? '',
  };
}

const COLUMNS: (keyof ReturnType<typeof inWords>)[] = [
  'time',
  'station',
  'issuing_state',
  'issuing_state_name',
  'result',
  'specimen',
  'headline',
  'checks',
  'reasons',
  'document_number',
  'surname',
  'given_names',
  'date_of_birth',
];

/** The entries that match, newest first. Only the first `limit` are kept; all are counted. */
export async function searchJournal(
  journal: Journal,
  { text = '', result, since }: JournalQuery,
  language: Language,
  limit = Infinity,
) {
  const words = fold(text).split(/\s+/).filter(Boolean);
  const hasWords = (entry: JournalEntry) => {
    const { specimen, ...rest } = inWords(entry, language);
    const shown = formatMessage({ key: `result.${entry.result}` }, language);
    const haystack = fold([...Object.values(rest), shown].join(' '));
    return words.every((word) => haystack.includes(word));
  };

  const found = { entries: [] as JournalEntry[], total: 0, damaged: 0 };
  for await (const day of journal.days(since)) {
    found.damaged += day.damaged;
    for (const entry of day.entries) {
      if ((result && entry.result !== result) || (words.length > 0 && !hasWords(entry))) continue;
      if (found.total++ < limit) found.entries.push(entry);
    }
  }
  return found;
}

/** With a byte-order mark for spreadsheets, in which no cell can become a formula. */
export function journalCsv(entries: JournalEntry[], language: Language): string {
  const rows = entries.map((entry) => {
    const words = inWords(entry, language);
    return COLUMNS.map((column) => printable(words[column]));
  });
  return stringify([COLUMNS, ...rows], {
    bom: true,
    escape_formulas: true,
    quoted_string: true,
    record_delimiter: 'windows',
  });
}
