import type { Command } from 'commander';
import type { Progress } from '../../../shared/inspection';
import { writeAtomic } from '../../common/files';
import type { Evidence } from '../../inspection/evidence';
import { inspect } from '../../station/inspect';
import { expiryWarnings } from '../../trust/credentials/listing';
import {
  digitsOf,
  sourceOf,
  type SourceOptions,
  withSourceOptions,
  withTarget,
  wrongUsage,
} from '../chip-options';
import {
  askPin,
  type ChoiceOptions,
  choicesOf,
  type PasswordOptions,
  printedPassword,
  printWarning,
  withChoiceOptions,
  withPasswordOptions,
} from '../inspection-options';
import { judgingOf } from '../judging';
import {
  integerBetween,
  type JsonOption,
  type JudgingOptions,
  withJudgingOptions,
} from '../options';
import { EXIT_CODES, printJson, printNote } from '../output';
import { askNewPassphrase, askSecret } from '../prompt';
import { printReport } from '../report-text';

interface Options
  extends SourceOptions, PasswordOptions, ChoiceOptions, JudgingOptions, JsonOption {
  minAge?: number;
  community?: string;
  save?: string;
  encrypt?: boolean;
}

export function register(program: Command): void {
  const command = program.command('inspect').description('read a document and judge it');
  withChoiceOptions(withPasswordOptions(withSourceOptions(command)))
    .option('--min-age <years>', 'ask an ID card if its holder is this old', integerBetween(0, 149))
    .option('--community <id>', 'ask an ID card if its holder lives there', digitsOf)
    .option('--save <file>', 'save the inspection, personal data included')
    .option('--encrypt', 'protect the saved file with a passphrase, which is asked for');
  withJudgingOptions(command).action(() => run(command.optsWithGlobals<Options>()));
}

async function run(options: Options): Promise<void> {
  const source = sourceOf('inspect', options);
  if (options.encrypt && !options.save) throw wrongUsage('inspect', '--encrypt needs --save');
  const printed = printedPassword('inspect', options);
  const judging = await judgingOf(options);
  for (const warning of await expiryWarnings()) printWarning(warning);

  const { evidence, report, passphrase } = await withTarget(source, async (target) => {
    const password = options.pin ? await askPin(target) : printed;
    const passphrase = options.encrypt
      ? await askNewPassphrase('Passphrase for the file')
      : undefined;
    const inspection = await inspect({
      ...target,
      ...judging,
      askSecret,
      options: {
        password,
        choices: choicesOf(options),
        questions: { minimumAge: options.minAge, communityId: options.community },
      },
      onProgress: process.stderr.isTTY ? progressPrinter() : undefined,
    });
    return { ...inspection, passphrase };
  });

  if (options.json) printJson(report);
  else printReport(report);
  warnOfOpenQuestions(options, evidence);
  process.exitCode = EXIT_CODES[report.result];
  if (options.save) await save(options.save, evidence, passphrase);
}

function warnOfOpenQuestions({ minAge, community }: Options, { eid, problem }: Evidence): void {
  if (problem) return;
  const why = eid ? 'the terminal lacks the right, or the card refused' : 'this is no ID card';
  if (minAge !== undefined && !eid?.age) printWarning(`The age was not verified: ${why}.`);
  if (community !== undefined && !eid?.place) printWarning(`The place was not verified: ${why}.`);
}

function progressPrinter(): (progress: Progress) => void {
  let last = '';
  return ({ step }) => {
    if (step !== last) printNote({ text: (last = step), colour: 'dim' });
  };
}

async function save(path: string, evidence: Evidence, passphrase?: string): Promise<void> {
  const { encodeInspection } = await import('../../inspection/saved/saved-inspection');
  await writeAtomic(path, await encodeInspection(evidence, { passphrase }));
  printNote(`Saved to ${path}.`);
}
