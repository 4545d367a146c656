import type { Language } from '../../../shared/countries';
import type { Report } from '../../../shared/report';
import { VidimusError } from '../../common/errors';
import type { ChipFiles } from '../../lds/files';
import { withoutPersonalData } from './anonymous';
import type { Item } from './sheet';

export type ReportFormat = 'json' | 'html' | 'pdf' | 'csv';

export interface Reported {
  report: Report;
  /** For the portrait. */
  files?: ChipFiles | undefined;
}

export interface ExportOptions {
  /** False leaves out the holder's data, the portrait and the paths. */
  personalData?: boolean;
  /** Of HTML and PDF. Programs read the other two, which stay in English. */
  language?: Language;
}

/** A larger batch is exported without portraits, so that their files need not be kept. */
export const MOST_PORTRAITS = 50;

/** The content of a report file. */
export async function exportReports(
  entries: readonly Reported[],
  format: ReportFormat,
  { personalData = true, language = 'en' }: ExportOptions = {},
): Promise<Uint8Array | string> {
  const reports = entries.map(({ report }, i) =>
    personalData ? report : withoutPersonalData(report, i + 1),
  );
  if (format === 'json') return reports.map((report) => `${JSON.stringify(report)}\n`).join('');
  if (format === 'csv') return (await import('./csv')).toCsv(reports);

  const [{ portraitOf }, { sheetsOf }] = await Promise.all([
    import('../pictures'),
    import('./sheet'),
  ]);
  const items: Item[] = [];
  for (const [i, report] of reports.entries()) {
    const files = personalData && reports.length <= MOST_PORTRAITS && entries[i]?.files;
    items.push({ report, portrait: files ? await portraitOf(files).catch(noPortrait) : undefined });
  }
  const sheets = sheetsOf(items, language, !personalData);
  return format === 'html'
    ? (await import('./html')).toHtml(sheets, language)
    : (await import('./pdf')).toPdf(sheets, language);
}

/** The report stands without it. */
function noPortrait(error: unknown): undefined {
  if (!(error instanceof VidimusError)) throw error;
}
