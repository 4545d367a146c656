import type { ExportFormat } from '../../../shared/trace';
import { printable } from '../../common/text';
import type { Analysis } from '../analysis';
import { traceJson } from './json';
import { toPcapng } from './pcapng';
import { textLines } from './text';

/** The content of a file. For a public one, pass the analysis through `redact` first. */
export function exportTrace(analysis: Analysis, format: ExportFormat): Uint8Array | string {
  if (format === 'pcapng') return toPcapng(analysis);
  const lines = format === 'json' ? [JSON.stringify(traceJson(analysis))] : textLines(analysis);
  return Array.from(lines, (line) => `${printable(line)}\n`).join('');
}
