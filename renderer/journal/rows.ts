import { countryName } from '../../shared/countries';
import type { JournalEntry } from '../../shared/journal';
import { formatTime, language } from '../frame/i18n';
import { describeProblem } from '../frame/problems';
import { say } from '../inspection/say';

/** An entry in words. Each is made only when its row is drawn. */
export const words = {
  time: ({ time }: JournalEntry) => formatTime(time),
  state: ({ issuingState }: JournalEntry) => countryName(issuingState, language.value) || '–',
  holder: ({ holder }: JournalEntry) =>
    holder ? `${holder.surname}, ${holder.givenNames} · ${holder.number}` : '',
  reason: ({ problem, headline, result }: JournalEntry) =>
    problem && result === 'aborted'
      ? describeProblem({ ...problem, remedy: '' }).message
      : say(headline),
};
