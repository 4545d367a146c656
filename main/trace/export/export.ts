import type { ExportFormat } from '../../../shared/trace';
import { printable } from '../../common/text';
import type { Analysis } from '../analysis';
import { traceJson } from './json';
import { toPcapng } from './pcapng';
import { textLines } from './text';

/** The content of a file. For a public one, pass the analysis through `redact` first. */
export function exportTrace(analysis: Analysis, format: ExportFormat): Uint8Array | string {
  if (format === 'pcapng') return toPcapng(analysis);
  return format === 'json'
    ? `${printable(JSON.stringify(traceJson(analysis)))}\n`
    : toText(analysis);
}

export function toText(analysis: Analysis): string {
  return Array.from(textLines(analysis), (line) => `${printable(line)}\n`).join('');
}
