import { type JournalEntry, journalQuerySchema } from '../journal';
import { request } from './contract';

export interface JournalPage {
  /** The newest of the entries that match. */
  entries: JournalEntry[];
  total: number;
  /** Lines that a crash or an editor left unreadable. */
  damaged: number;
}

export const journalContract = {
  search: request(journalQuerySchema).gives<JournalPage>(),
  /** Saves every entry that matches. Gives the path, or null if the user cancels. */
  exportCsv: request(journalQuerySchema).gives<string | null>(),
};
export type JournalContract = typeof journalContract;
