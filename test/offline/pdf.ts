import { join } from 'node:path';
import { expect } from 'vitest';
import { runProgram } from '../support/process';
import { folderWith } from './support';

/** What Poppler reads in it. It must have nothing to complain of. */
export async function pdfText(pdf: Uint8Array): Promise<string> {
  const path = join(folderWith({ 'report.pdf': pdf }), 'report.pdf');
  const { code, stdout, stderr } = await runProgram('pdftotext', ['-layout', path, '-']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}
