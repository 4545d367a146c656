import { formatMessage } from '../../../shared/messages/format';
import type { Message, Report } from '../../../shared/report';

/**
 * The report without the holder's data. Its path goes too, since files are often named after their
 * holder: `number`, its place in the batch, stands in for it.
 */
export function withoutPersonalData(report: Report, number: number): Report {
  const { source, printedMrz, problem, summary } = report;
  const label = `#${number}`;
  // Why an item could not be read is told with the paths of its files.
  const cause = problem && source !== undefined ? `It could not be read (${problem.code}).` : '';

  const mask = ({ key, values }: Message): Message => {
    if (cause && values?.cause) return { key, values: { ...values, cause } };
    return key.includes('expiry') && values ? { key, values: { date: '…' } } : { key, values };
  };
  const masked = <T extends { message: Message }>(line: T) => {
    const message = mask(line.message);
    return { ...line, message, reason: formatMessage(message) };
  };
  const [headlineMessage, adviceMessage] = [
    mask(report.headlineMessage),
    mask(report.adviceMessage),
  ];
  return {
    ...report,
    headline: formatMessage(headlineMessage),
    headlineMessage,
    adviceMessage,
    summary: {
      data: masked(summary.data),
      chip: masked(summary.chip),
      document: masked(summary.document),
    },
    checks: report.checks.map(masked),
    document: null,
    ...(report.eid && { eid: {} }),
    ...(source !== undefined && { source: label }),
    ...(printedMrz && { printedMrz: { ...printedMrz, lines: [] } }),
    ...(problem && cause && { problem: { ...problem, message: cause } }),
  };
}
