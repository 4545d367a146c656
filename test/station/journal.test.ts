import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../main/station/inspect';
import { Journal } from '../../main/station/journal';
import { journalEntry } from '../../main/station/journal-entry';
import { journalCsv, searchJournal } from '../../main/station/journal-search';
import { TrustView } from '../../main/trust/trust-view';
import { DEFAULT_SETTINGS } from '../../shared/settings';
import { scratchFolder } from '../support/scratch';

const FIXTURE = join(import.meta.dirname, '../fixtures/formats/journal-1.jsonl');
const [FAILED, ABORTED] = readFileSync(FIXTURE, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const DAY = '2026-03-02.jsonl';

function setUp() {
  const folder = scratchFolder();
  const journal = new Journal(folder);
  return {
    folder,
    journal,
    search: (query = {}, language = 'en', limit?) => searchJournal(journal, query, language, limit),
  };
}

describe('an entry', () => {
  const expired = () =>
    inspect({
      source: { specimen: 'pace-passport' },
      trust: new TrustView(),
      at: new Date('2070-01-01'),
    });

  test('gives time, station, state, result and reasons, and nothing of the holder', async () => {
    const { report } = await expired();
    const entry = journalEntry(report, { ...DEFAULT_SETTINGS, stationName: 'Lane 4' }, new Date(0));
    expect(entry).toMatchObject({
      time: '1970-01-01T00:00:00.000Z',
      station: 'Lane 4',
      issuingState: 'UTO',
      result: 'failed',
    });
    expect(entry.reasons.map(({ id }) => id)).toContain('document.expiry');

    const { number, surname, dateOfBirth, dateOfExpiry } = report.document;
    expect(JSON.stringify(report.checks)).toContain(dateOfExpiry);
    for (const value of [number, surname, dateOfBirth, dateOfExpiry]) {
      expect(JSON.stringify(entry)).not.toContain(value);
    }
  });

  test('leaves out a problem’s sentence that may quote the chip', async () => {
    const { report } = await expired();
    const problem = { code: 'malformed', message: 'DG1 reads ERIKSSON.', remedy: '' };
    const entry = journalEntry({ ...report, problem }, DEFAULT_SETTINGS, new Date());
    expect(entry.problem).toEqual({ code: 'malformed', message: 'malformed' });
  });

  test('names the holder where the settings ask for it', async () => {
    const { report } = await expired();
    const entry = journalEntry(
      report,
      { ...DEFAULT_SETTINGS, journalPersonalData: true },
      new Date(),
    );
    expect(entry.holder).toMatchObject({ surname: 'ERIKSSON', number: report.document.number });
  });
});

describe('the journal', () => {
  test('opens format 1, newest first', async () => {
    const { folder, search } = setUp();
    copyFileSync(FIXTURE, join(folder, DAY));
    expect(await search()).toEqual({ entries: [ABORTED, FAILED], total: 2, damaged: 0 });
  });

  test('loses only the line that a crash cut short, wherever it was cut', async () => {
    const { folder, journal, search } = setUp();
    const whole = readFileSync(FIXTURE);
    const second = whole.indexOf('\n') + 1;
    const later = { ...FAILED, time: '2026-03-02T09:00:00.000Z' };
    // One cut falls inside a character, and a file system may leave zeros for what was not written.
    const cuts = [second + 1, second + 40, whole.indexOf('…') + 1, whole.length - 2];
    const remains = cuts.map((cut) => whole.subarray(0, cut));
    for (const remain of [
      ...remains,
      Buffer.concat([whole.subarray(0, second), Buffer.alloc(99)]),
    ]) {
      writeFileSync(join(folder, DAY), remain);
      await journal.append(later);
      expect(await search()).toEqual({ entries: [later, FAILED], total: 2, damaged: 1 });
    }
  });

  test('refuses a newer format, and leaves it as it is', async () => {
    const { folder, search } = setUp();
    writeFileSync(join(folder, DAY), '{"format":2}\n');
    await expect(search()).rejects.toMatchObject({ code: 'newer-format' });
    expect(readFileSync(join(folder, DAY), 'utf8')).toBe('{"format":2}\n');
  });

  test('says when it cannot be written', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    await expect(new Journal(file).append(FAILED)).rejects.toMatchObject({
      code: 'unwritable-file',
    });
  });

  test('deletes the days past the retention period, and no other file', async () => {
    const { folder, journal } = setUp();
    for (const day of ['01', '02', '03', '09'])
      await journal.append({ ...FAILED, time: `2026-03-${day}T23:00:00.000Z` });
    writeFileSync(join(folder, '2020-notes.txt'), '');
    await journal.prune(7, new Date('2026-03-09T23:30:00Z'));
    expect(readdirSync(folder)).toEqual([
      '2020-notes.txt',
      DAY,
      '2026-03-03.jsonl',
      '2026-03-09.jsonl',
    ]);
    expect(statSync(join(folder, DAY)).mode & 0o777).toBe(0o600);
  });

  test.each([
    [{ text: 'UTOPIA dg2' }, 'en', [FAILED]],
    [{ text: 'zurich' }, 'en', [{ ...ABORTED, station: 'Zürich' }]],
    [{ text: 'hashwert' }, 'de', [FAILED]],
    [{ text: 'utopia refused' }, 'en', []],
    [{ result: 'failed' }, 'en', [FAILED]],
    [{ since: '2026-03-02T08:15:30.000Z' }, 'en', [{ ...ABORTED, station: 'Zürich' }]],
  ])('is searched for %o in %s', async (query, language, found) => {
    const { journal, search } = setUp();
    await journal.append(FAILED);
    await journal.append({ ...ABORTED, station: 'Zürich' });
    expect((await search(query, language)).entries).toEqual(found);
    expect(await search(query, language, 0)).toMatchObject({ entries: [], total: found.length });
  });

  test('is exported so that a chip’s text stays text', () => {
    const holder = {
      number: '=1+1',
      surname: 'A"B,C',
      givenNames: '\u001b[2J\n@x',
      dateOfBirth: '',
    };
    const [head, row, end] = journalCsv([{ ...FAILED, holder }], 'en').split('\r\n');
    expect(head).toMatch(/^\ufeff"time","station","issuing_state"/);
    expect(row).toContain(`"'=1+1","A""B,C","\\u001b[2J\\u000a@x"`);
    expect(row).toContain('"The signed hash does not match the portrait (DG2)."');
    expect(end).toBe('');
  });
});
