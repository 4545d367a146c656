import { formatMessage } from '../../shared/messages/format';
import type { Check, DocumentData, Report, Result } from '../../shared/report';
import { type Colour, print, printTable, type Span } from './output';

const RESULT_COLOURS: Record<Result, Colour> = {
  successful: 'green',
  failed: 'red',
  undetermined: 'yellow',
  'not-supported': 'dim',
  aborted: 'bold',
};

export function resultSpan(result: Result, text: string = result): Span {
  return { text, colour: RESULT_COLOURS[result] };
}

/** A report for people: the verdict, the holder, then every check. */
export function printReport(report: Report): void {
  const specimen = report.specimen ? ' (SPECIMEN)' : '';
  print(resultSpan(report.result, report.result.toUpperCase() + specimen), '  ', report.headline);
  print(report.advice);
  if (report.terminal?.problem) print(report.terminal.problem.remedy);
  printSection([...(report.document ? holderRows(report.document) : []), ...answerRows(report)]);
  printSection(readRows(report));
  printSection(checkRows(report.checks));
  printSection(report.tolerances.map(({ id, detail }) => ['Tolerated', id, detail]));
}

function printSection(rows: Span[][]): void {
  if (rows.length === 0) return;
  print();
  printTable(rows, '  ');
}

/** An ID card gives only the fields to which the terminal has rights, so any may be empty. */
function holderRows(document: DocumentData): string[][] {
  const join = (separator: string, ...parts: string[]) => parts.filter(Boolean).join(separator);
  const { nationalName, details } = document;
  return [
    ['Holder', join(', ', document.surname, document.givenNames)],
    ['Written', nationalName ? join(', ', nationalName.surname, nationalName.givenNames) : ''],
    ['Born', document.dateOfBirth],
    ['Nationality', document.nationality],
    ['Document', join(' ', document.code, document.number)],
    ['Issued by', document.issuingState],
    ['Expires', document.dateOfExpiry ?? 'never'],
    ...details.map(({ field, value }) => [formatMessage({ key: `field.${field}` }), value]),
  ].filter(([, value]) => value);
}

function answerRows({ eid = {} }: Report): string[][] {
  const { age, validity, place, restrictedId } = eid;
  const answer = (question: string, fulfilled: boolean) => [question, fulfilled ? 'yes' : 'no'];
  return [
    age && answer(`Aged ${age.minimumAge} or over`, age.fulfilled),
    validity && answer(`Valid on ${validity.date}`, validity.fulfilled),
    place && answer(`Lives in ${place.communityId}`, place.fulfilled),
    restrictedId === undefined ? undefined : ['Restricted ID', restrictedId],
  ].filter((row) => row !== undefined);
}

function readRows({ access, files, stats }: Report): string[][] {
  const rows: string[][] = [];
  if (access.protocol !== 'none') {
    const parameters = access.parameterId === undefined ? '' : `, parameters ${access.parameterId}`;
    rows.push(['Access', access.protocol + parameters]);
  }
  const withheld = files.filter(({ state }) => state === 'protected').map(({ name }) => name);
  if (withheld.length > 0) rows.push(['Protected', `${withheld.join(', ')}: present, not read`]);
  if (stats.commands > 0) {
    rows.push(['Read', `${stats.commands} commands in ${Math.round(stats.durationMs)} ms`]);
  }
  return rows;
}

function checkRows(checks: readonly Check[]): Span[][] {
  return checks.map(({ id, parent, result, reason }) => [
    parent ? `  ${id}` : id,
    resultSpan(result),
    reason,
  ]);
}
