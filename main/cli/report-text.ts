import type { Check, Report, Result } from '../../shared/report';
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
  if (report.problem) print(report.problem.remedy);
  printSection(factRows(report));
  printSection(checkRows(report.checks));
  printSection(report.tolerances.map(({ id, detail }) => ['Tolerated', id, detail]));
}

function printSection(rows: Span[][]): void {
  if (rows.length === 0) return;
  print();
  printTable(rows, '  ');
}

function factRows({ document, access, stats }: Report): Span[][] {
  const rows: Span[][] = [];
  if (document) {
    const name = [document.surname, document.givenNames].filter(Boolean).join(', ');
    rows.push(
      ['Holder', name],
      ['Born', `${document.dateOfBirth}, nationality ${document.nationality}`],
      ['Document', `${document.code} ${document.number}, issued by ${document.issuingState}`],
      ['Expires', document.dateOfExpiry ?? 'never'],
    );
  }
  if (access.protocol !== 'none') {
    const parameters = access.parameterId === undefined ? '' : `, parameters ${access.parameterId}`;
    rows.push(['Access', access.protocol + parameters]);
  }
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
