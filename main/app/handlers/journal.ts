import { journalContract } from '../../../shared/ipc/journal';
import { Journal } from '../../station/journal';
import { journalCsv, searchJournal } from '../../station/journal-search';
import { handle } from '../engine/handle';

const SHOWN_ENTRIES = 5000;
const journal = new Journal();

export default handle(journalContract, {
  async search(query, { settings, language }) {
    await journal.prune(settings.journalRetentionDays);
    return searchJournal(journal, query, language, SHOWN_ENTRIES);
  },

  async exportCsv(query, { language, saveFile }) {
    const { entries } = await searchJournal(journal, query, language);
    const name = `journal-${new Date().toISOString().slice(0, 10)}.csv`;
    const filters = [{ name: 'CSV', extensions: ['csv'] }];
    return saveFile({ name, filters }, journalCsv(entries, language));
  },
});
