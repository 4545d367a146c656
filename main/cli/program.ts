import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { toProblem, VidimusError } from '../common/errors';
import { COMMANDS } from './command-table';
import { EXIT_USAGE, printJson, printProblem } from './output';

const HELP_FOOTER = `
Exit codes: 0 successful, 1 failed, 2 wrong usage or unreadable input, 3 undetermined, 4 aborted.
VIDIMUS_HOME names the data folder that the window and the command line share.`;

/** Runs one command line. A command sets `process.exitCode`, or throws for exit code 2. */
export async function run(args: string[]): Promise<void> {
  const json = args.includes('--json');
  const program = new Command('vidimus')
    .description('Inspects electronic passports and ID cards and says whether they are genuine.')
    .version(version)
    .addHelpText('after', HELP_FOOTER)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  try {
    // Loading only the command that was named keeps the start fast.
    const named = COMMANDS.get(args.find((arg) => !arg.startsWith('-')) ?? '');
    for (const load of named ? [named] : COMMANDS.values()) (await load()).register(program);
    addJsonOption(program);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = EXIT_USAGE;
    const problem = toProblem(error instanceof CommanderError ? usageError(error, args) : error);
    printProblem(problem);
    if (json) printJson({ error: problem });
  }
}

function addJsonOption(parent: Command): void {
  for (const command of parent.commands) {
    command.option('--json', 'print JSON alone on standard output');
    addJsonOption(command);
  }
}

function usageError(error: CommanderError, [name = '']: string[]): VidimusError {
  const cause =
    error.code === 'commander.help'
      ? 'a command is missing'
      : error.message.replace(/^error: /, '').replace(/\n/g, ' ');
  const help = COMMANDS.has(name) ? `vidimus ${name} --help` : 'vidimus --help';
  return new VidimusError('usage', `Wrong usage: ${cause}`, `See "${help}".`);
}
