import { type Command, InvalidArgumentError, Option } from 'commander';

export interface JsonOption {
  json?: boolean;
}

export interface JudgingOptions {
  trust: string[];
  at?: Date;
  waiveRevocation?: boolean;
}

/** Adds the options of every command that ends in a verdict. */
export function withJudgingOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--trust <file>', 'a certificate, CRL or list trusted for this run (repeatable)')
        .argParser(collect)
        .default([], 'the trust store alone'),
    )
    .option('--at <iso-time>', 'judge validity at this time instead of now', parseTime)
    .option('--waive-revocation', 'do not leave the result undetermined for want of a current CRL');
}

/** The parser of a repeatable option. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The parser of a whole number within bounds. */
export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

/** An ISO 8601 date or time. Without a zone it is UTC, so that every station judges alike. */
export function parseTime(text: string): Date {
  const [, day = '', clock = '00:00', zone = 'Z'] = ISO_TIME.exec(text.trim().toUpperCase()) ?? [];
  const time = new Date(`${day}T${clock}${zone}`);
  // Date would take 30 February for a day in March.
  if (Number.isNaN(time.getTime()) || !new Date(day).toISOString().startsWith(day)) {
    throw new InvalidArgumentError('Give a date or time such as 2026-05-28 or 2026-05-28T14:00Z.');
  }
  return time;
}
