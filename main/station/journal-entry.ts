import { JOURNAL_FORMAT, type JournalEntry } from '../../shared/journal';
import type { Problem } from '../../shared/problem';
import type { Message, Report } from '../../shared/report';
import type { Settings } from '../../shared/settings';

/** Values that speak of states, certificates and files. Any other might single out a traveller. */
const IMPERSONAL_VALUES = new Set(
  'code defect fields file files from issuer name password protocol signer state to types'.split(
    ' ',
  ),
);

/** Problems whose sentence quotes nothing from the chip. */
const IMPERSONAL_PROBLEMS = /^(wrong-password|cancelled|no-|card-|chip-silent|reader-|transmit-)/;

function impersonal({ key, values }: Message): Message {
  if (!values) return { key };
  const isAboutSigner = key.startsWith('revocation.');
  const kept = Object.entries(values).map(([name, value]): [string, string | number] => [
    name,
    IMPERSONAL_VALUES.has(name) || isAboutSigner ? value : '…',
  ]);
  return { key, values: Object.fromEntries(kept) };
}

function problemOf({ code, message }: Problem, personal: boolean) {
  return { code, message: personal || IMPERSONAL_PROBLEMS.test(code) ? message : code };
}

/** What the journal keeps of a report. It holds no personal data unless the settings ask for it. */
export function journalEntry(
  report: Report,
  { stationName, journalPersonalData: personal }: Settings,
  time: Date,
): JournalEntry {
  const keep = (message: Message) => (personal ? message : impersonal(message));
  const { document, problem } = report;
  return {
    format: JOURNAL_FORMAT,
    time: time.toISOString(),
    station: stationName,
    issuingState: document?.issuingState ?? '',
    result: report.result,
    specimen: report.specimen || report.origin === 'simulator',
    headline: keep(report.headlineMessage),
    reasons: report.checks
      .filter(({ result }) => result === 'failed' || result === 'undetermined')
      .map(({ id, result, message }) => ({ id, result, message: keep(message) })),
    ...(problem && { problem: problemOf(problem, personal) }),
    ...(personal &&
      document && {
        holder: {
          number: document.number,
          surname: document.surname,
          givenNames: document.givenNames,
          dateOfBirth: document.dateOfBirth,
        },
      }),
  };
}
