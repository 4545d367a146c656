import { countryName, type Language } from '../../../shared/countries';
import { formatMessage } from '../../../shared/messages/format';
import type { DocumentData, Message, Picture, Report, Result } from '../../../shared/report';
import { printable } from '../../common/text';

export interface Row {
  label: string;
  text: string;
  result?: Result;
  /** `part` belongs to the row above; `code` is set in a fixed width. */
  style?: 'part' | 'code';
}

export interface Section {
  title: string;
  rows: Row[];
  /** Stands beside the rows. */
  picture?: Picture | undefined;
}

/** One page's worth of content. HTML and PDF differ only in how they draw it. */
export interface Sheet {
  title: string;
  subtitle: string;
  verdict?: { result: Result; word: string; headline: string; advice: string };
  sections: Section[];
}

export interface Item {
  report: Report;
  portrait?: Picture | undefined;
}

type Say = (key: string, values?: Message['values']) => string;

/** A sheet for each item, after an overview if there are several. No text holds a control character. */
export function sheetsOf(items: readonly Item[], language: Language, anonymous: boolean): Sheet[] {
  const say: Say = (key, values) => printable(formatMessage({ key, values }, language));
  const sheets = items.map((item) => sheetOf(item, { say, language, anonymous }));
  if (items.length === 1) return sheets;
  const rows = items.map(({ report }) => ({
    label: printable(report.source ?? ''),
    result: report.result,
    text: [
      ...(report.specimen ? [say('report.specimen')] : []),
      say(report.headlineMessage.key, report.headlineMessage.values),
    ].join(': '),
  }));
  const sections = [{ title: say('report.overview'), rows }];
  return [{ title: say('report.title'), subtitle: '', sections }, ...sheets];
}

function sheetOf(
  { report, portrait }: Item,
  { say, language, anonymous }: { say: Say; language: Language; anonymous: boolean },
): Sheet {
  const tell = ({ key, values }: Message) => say(key, values);
  const { document, result, summary } = report;
  const isAuthentic = summary.data.result === 'successful';
  const lines = Object.entries(summary).map(([name, line]) => ({
    label: say(`summary.${name}`),
    result: line.result,
    text: tell(line.message),
  }));
  const checks = report.checks.map(({ id, parent, message, ...check }): Row => ({
    label: say(`check.${id}`),
    result: check.result,
    text: tell(message),
    ...(parent && { style: 'part' }),
  }));
  const sections: Section[] = [
    { title: say('report.overview'), rows: lines },
    {
      title: say(isAuthentic || anonymous ? 'report.holder' : 'report.unverified'),
      rows: anonymous
        ? [{ label: say('field.name'), text: say('report.anonymous') }]
        : holderRows(document, say, language),
      picture: portrait,
    },
    { title: say('report.checks'), rows: checks },
    { title: say('report.evidence'), rows: evidenceRows(report, say) },
    {
      title: say('report.tolerances'),
      rows: report.tolerances.map(({ id, detail }) => row(id, detail)),
    },
  ];
  const word = say(`result.${result}`) + (report.specimen ? ` · ${say('report.specimen')}` : '');
  return {
    title: say('report.title'),
    subtitle: printable(report.source ?? ''),
    verdict: {
      result,
      word,
      headline: tell(report.headlineMessage),
      advice: tell(report.adviceMessage),
    },
    sections: sections.filter(({ rows }) => rows.length > 0),
  };
}

function row(label: string, text: string): Row {
  return { label: printable(label), text: printable(text) };
}

function holderRows(document: DocumentData | null, say: Say, language: Language): Row[] {
  if (!document) return [];
  const state = (code: string) => code && `${countryName(code, language)} (${code})`;
  const fields = {
    surname: document.surname,
    givenNames: document.givenNames,
    dateOfBirth: document.dateOfBirth,
    sex: document.sex,
    nationality: state(document.nationality),
    code: document.code,
    documentNumber: document.number,
    issuingState: state(document.issuingState),
    dateOfExpiry: document.dateOfExpiry ?? say('report.never'),
  };
  return [
    ...Object.entries(fields).map(([field, value]) => row(say(`field.${field}`), value)),
    ...document.details.map(({ field, value }) => row(say(`field.${field}`), value)),
    ...document.mrzLines.map((line, i): Row => ({
      ...row(i === 0 ? 'MRZ' : '', line),
      style: 'code',
    })),
  ].filter(({ text }) => text !== '');
}

function evidenceRows(report: Report, say: Say): Row[] {
  const time = (iso: string) => `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;
  const certificates = (['signer', 'csca'] as const).flatMap((role) => {
    const certificate = report[role];
    if (!certificate) return [];
    const { subject, serialNumber, notBefore, notAfter } = certificate;
    const values = { serialNumber, from: notBefore.slice(0, 10), to: notAfter.slice(0, 10) };
    return row(say(`report.${role}`), `${subject}. ${say('report.certificate', values)}`);
  });
  const states = [...new Set(report.files.map(({ state }) => state))].map((state) => {
    const names = report.files.filter((file) => file.state === state).map(({ name }) => name);
    return row(`${say('report.files')}, ${say(`file.${state}`)}`, names.join(', '));
  });
  return [
    row(say('report.origin'), say(`origin.${report.recorded ? 'recorded' : report.origin}`)),
    ...(report.readAt ? [row(say('report.read-at'), time(report.readAt))] : []),
    row(say('report.judged-at'), time(report.judgedAt)),
    ...certificates,
    ...states,
  ];
}

/** Dark enough for text on white, each with a tint to set it on. */
export const COLOURS: Record<Result, { ink: string; tint: string }> = {
  successful: { ink: '#146c3a', tint: '#e6f4ea' },
  failed: { ink: '#b3261e', tint: '#fcebea' },
  undetermined: { ink: '#835400', tint: '#fdf3d9' },
  'not-supported': { ink: '#566070', tint: '#eef0f3' },
  aborted: { ink: '#3c4554', tint: '#eef0f3' },
};
