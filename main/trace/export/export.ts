import type { ExportFormat } from '../../../shared/trace';
import { overLimit } from '../../common/errors';
import { printable } from '../../common/text';
import type { Analysis } from '../analysis';
import { traceJsonLine } from './json';
import { toPcapng } from './pcapng';
import { textLines } from './text';

/** The content of a file. For a public one, pass the analysis through `redact` first. */
export function exportTrace(analysis: Analysis, format: ExportFormat): Uint8Array | string {
  if (format === 'pcapng') return toPcapng(analysis);
  try {
    return format === 'json' ? [...traceJsonLine(analysis)].join('') : toText(analysis);
  } catch (error) {
    // The longest string that V8 makes.
    throw error instanceof RangeError ? overLimit('The export', '512 MB') : error;
  }
}

export function toText(analysis: Analysis): string {
  return Array.from(textLines(analysis), (line) => `${printable(line)}\n`).join('');
}
