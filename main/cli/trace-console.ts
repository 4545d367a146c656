import { createInterface } from 'node:readline';
import { toHex } from '../common/bytes';
import { hasCode, toProblem } from '../common/errors';
import type { Bench } from '../station/bench';
import { parseTypedCommand } from '../station/console';
import { explain } from '../trace/explain/explain';
import { leadingHex } from '../trace/import/scan';
import { carriesPin } from '../trace/mask';
import { printNote, printProblem } from './output';
import { remainingLines } from './prompt';

/** Sends each line of standard input inside the open channel. The answers go to standard error. */
export async function runConsole(bench: Bench): Promise<void> {
  for await (const line of process.stdin.isTTY ? typedLines() : await remainingLines()) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    if (/^\s*(?:exit|quit)\s*$/i.test(line)) return;
    try {
      const response = await bench.send(parseTypedCommand(line));
      const latest = bench.analysis.calls.at(-1);
      const { name = '', meaning = '' } = latest ? explain(latest) : {};
      printNote(`< ${toHex(response)}  `, { text: `${name}: ${meaning}`, colour: 'dim' });
    } catch (error) {
      printProblem(toProblem(error));
      if (hasCode(error, 'card-removed', 'reader-lost', 'channel-closed')) return;
    }
  }
}

async function* typedLines(): AsyncGenerator<string> {
  printNote('Type a plain command in hex. The up arrow recalls earlier ones, and Ctrl+D ends.');
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt: '> ' });
  lines.on('history', (history) => {
    if (carriesPin(leadingHex(history[0] ?? '').hex)) history.shift();
  });
  try {
    lines.prompt();
    for await (const line of lines) {
      yield line;
      lines.prompt();
    }
  } finally {
    lines.close();
  }
}
