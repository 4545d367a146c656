import type { Command } from 'commander';
import type { ReaderInfo, ReadersState } from '../../../shared/readers';
import { Readers } from '../../reader/readers';
import type { JsonOption } from '../options';
import { printJson, printNote, printTable } from '../output';

const CARD_WORDS: Record<ReaderInfo['card'], string> = {
  absent: 'no card',
  present: 'card present',
  mute: 'card does not answer',
};

export function register(program: Command): void {
  program
    .command('readers')
    .description('list the card readers, and say which hold a card')
    .action(async (_options, command: Command) => {
      const readers = new Readers();
      const state = await readers.settled();
      await readers.stop();
      if (command.optsWithGlobals<JsonOption>().json) printJson(state);
      else printState(state);
    });
}

function printState({ readers, problem }: ReadersState): void {
  printTable(
    readers.map(({ name, card, atr }) => [name, CARD_WORDS[card], atr ? `ATR ${atr}` : '']),
  );
  if (!problem) return;
  printNote(problem.message);
  printNote(problem.remedy);
}
