import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Source } from '../../shared/inspection';
import { VidimusError } from '../common/errors';
import type { Target } from '../station/source';
import { collect } from './options';

export interface SourceOptions {
  reader?: string;
  specimen?: string;
  quirk?: string[];
}

/** Adds the options of every command that talks to a chip. */
export function withSourceOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--reader <name>', 'a reader, by its name or a part of it').conflicts('specimen'),
    )
    .option('--specimen <name>', 'a document of the built-in simulator')
    .addOption(
      new Option('--quirk <id>', 'make the specimen misbehave in this way (repeatable)')
        .argParser(collect)
        .conflicts('reader'),
    );
}

export function wrongUsage(command: string, cause: string): VidimusError {
  return new VidimusError('usage', `Wrong usage: ${cause}.`, `See "vidimus ${command} --help".`);
}

export function sourceOf(command: string, { reader, specimen, quirk }: SourceOptions): Source {
  if (reader !== undefined) return { reader };
  if (specimen !== undefined) return { specimen, quirks: quirk };
  throw wrongUsage(command, 'give --reader or --specimen');
}

/** Runs `work` with the readers started, if it needs them, and cancels it on Ctrl+C. */
export async function withTarget<T>(
  source: Source,
  work: (target: Target) => Promise<T>,
): Promise<T> {
  const readers =
    'reader' in source ? new (await import('../reader/readers')).Readers() : undefined;
  readers?.start();
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once('SIGINT', interrupt);
  try {
    return await work({ source, readers, signal: interruption.signal });
  } finally {
    process.off('SIGINT', interrupt);
    await readers?.stop();
  }
}

/** Digits as people type or paste them, in groups or with a line end. */
export function digitsOf(text: string): string {
  return text.normalize('NFKC').replace(/[\s\p{Cf}-]/gu, '');
}

export function parseCan(text: string): string {
  const can = digitsOf(text).replace(/^CAN:?/i, '');
  if (/^\d{4,12}$/.test(can)) return can;
  throw new InvalidArgumentError('Give the digits of the card access number, usually six.');
}
