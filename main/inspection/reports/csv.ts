import { stringify } from 'csv-stringify/sync';
import type { Report } from '../../../shared/report';
import { printable } from '../../common/text';

const COLUMNS: Record<string, (report: Report) => string | undefined> = {
  source: ({ source }) => source,
  result: ({ result }) => result,
  headline: ({ headline }) => headline,
  specimen: ({ specimen }) => String(specimen),
  issuingState: ({ document }) => document?.issuingState,
  number: ({ document }) => document?.number,
  surname: ({ document }) => document?.surname,
  givenNames: ({ document }) => document?.givenNames,
  dateOfBirth: ({ document }) => document?.dateOfBirth,
  dateOfExpiry: ({ document }) => document?.dateOfExpiry ?? undefined,
  signer: ({ signer }) => signer?.subject,
  judgedAt: ({ judgedAt }) => judgedAt,
};

/** A row for each report, with a column for each check. No cell is a formula to a spreadsheet. */
export function toCsv(reports: readonly Report[]): string {
  const ids = reports[0]?.checks.map(({ id }) => id) ?? [];
  const rows = reports.map((report) => [
    ...Object.values(COLUMNS).map((read) => printable(read(report) ?? '').trim()),
    ...report.checks.map(({ result }) => result),
  ]);
  return stringify([[...Object.keys(COLUMNS), ...ids], ...rows], {
    bom: true,
    record_delimiter: 'windows',
    escape_formulas: true,
    // Where the semicolon parts cells, an unquoted one could start a formula in mid-field.
    quoted: true,
  });
}
