import { extname, join } from 'node:path';
import { type Command, Option } from 'commander';
import type { ExportFormat } from '../../../shared/trace';
import { writeAtomic } from '../../common/files';
import { type ChipFiles, dumpFileName } from '../../lds/files';
import { accessChoiceOf } from '../../station/access-choice';
import { exportTrace } from '../../trace/export/export';
import { traceJsonLine } from '../../trace/export/json';
import { redact } from '../../trace/export/redact';
import { conclusionLines } from '../../trace/export/text';
import { matcher } from '../../trace/search';
import { reviewSecurityInfos } from '../../trace/security-infos/review';
import { timelineOf } from '../../trace/timeline';
import { walkThrough } from '../../trace/walk-through/walk-through';
import { sourceOf, withSourceOptions, withTarget, wrongUsage } from '../chip-options';
import { printedPassword, withChoiceOptions, withPasswordOptions } from '../inspection-options';
import { collect, integerBetween, type JsonOption, withJudgingOptions } from '../options';
import { EXIT_CODES, print, printJson, printNote } from '../output';
import { printReport } from '../report-text';
import { type Traced, traceOfLog, traceOfRead, type TraceOptions } from '../trace-sources';
import {
  printAccessChoice,
  printExchanges,
  printSecurityInfos,
  printTimeline,
  printTrial,
  printWalkThroughs,
} from '../trace-text';

interface Options extends TraceOptions, JsonOption {
  brief?: boolean;
  tree?: boolean;
  search?: string;
  timeline?: boolean;
  securityInfos?: boolean;
  suites?: boolean;
  walkThrough?: boolean;
  tryAll?: boolean;
  redact?: boolean;
  export?: string[];
  files?: string;
}

const FORMAT_OF_EXTENSION: Partial<Record<string, ExportFormat>> = {
  '.json': 'json',
  '.pcapng': 'pcapng',
  '.pcap': 'pcapng',
};

const FORCING = ['bac', 'mapping', 'pace', 'parameterId', 'proof', 'apdu'] as const;
const FOR_A_CHIP = [
  ...FORCING,
  'reader',
  'specimen',
  'quirk',
  'pin',
  'secrets',
  'console',
  'tryAll',
] as const;

export function register(program: Command): void {
  const command = program
    .command('trace')
    .description('explain an APDU log or a saved inspection, or trace a read')
    .argument('[file]', 'a log in any known format, or - for standard input');
  const add = (flags: string, description: string, ...conflicts: string[]) => {
    const option = new Option(flags, description).conflicts(conflicts);
    command.addOption(option);
    return option;
  };
  const live = ['reader', 'specimen'];
  withPasswordOptions(command);
  add(
    '--key <hex>',
    'ENC:MAC, a shared secret or an ephemeral private key (repeatable)',
    ...live,
  ).argParser(collect);
  add(
    '--document <number>',
    'which document to judge, if the log holds several',
    ...live,
  ).argParser(integerBetween(1, 1e6));

  add('--brief', 'one line for each exchange', 'tree');
  add('--tree', 'decode each APDU into its fields');
  add('--search <text>', 'show only the exchanges with these words, hex bytes or text');
  add('--timeline', 'show where the time went');
  add('--security-infos', 'show the SecurityInfos, and what departs from the standard');
  add('--suites', 'show what the chip offers, and what was chosen');
  add('--walk-through', 'show each protocol step by step, with its values');
  add('--export <file>', 'write the trace: .json, .pcapng, or else text (repeatable)').argParser(
    collect,
  );
  add('--files <folder>', 'write the files that were read, as a dump');
  add(
    '--redact',
    'drop personal data, keys and cryptograms, for a public report',
    'files',
    'securityInfos',
    'walkThrough',
    'console',
  );

  withChoiceOptions(withSourceOptions(command));
  add('--secrets', 'record keys and nonces for the walk-through');
  add('--console', 'after the read, send commands from standard input inside its channel');
  add(
    '--try-all',
    'run each suite that the chip offers',
    ...FORCING,
    'pin',
    'console',
    'export',
    'files',
  );
  withJudgingOptions(command).action((file?: string) =>
    run(file, command.optsWithGlobals<Options>()),
  );
}

async function run(file: string | undefined, options: Options): Promise<void> {
  const misplaced = FOR_A_CHIP.find((name) => options[name] !== undefined);
  if (file !== undefined && misplaced) {
    const flag = misplaced.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw wrongUsage('trace', `--${flag} is for a read, not for a log`);
  }
  if ((file ?? options.reader ?? options.specimen) === undefined) {
    throw wrongUsage('trace', 'give a log, or --reader or --specimen');
  }
  if (options.tryAll) return tryEverySuite(options);

  const traced = file === undefined ? await traceOfRead(options) : await traceOfLog(file, options);
  const shown = { ...traced, analysis: options.redact ? redact(traced.analysis) : traced.analysis };
  if (options.json) await printAsJson(shown, options);
  else printAsText(shown, options);
  process.exitCode = EXIT_CODES[traced.report.result];

  for (const path of options.export ?? []) {
    const format = FORMAT_OF_EXTENSION[extname(path).toLowerCase()] ?? 'text';
    await writeAtomic(path, exportTrace(shown.analysis, format));
    printNote(
      `Wrote ${path}${shown.analysis.redacted ? ', redacted' : ', personal data included'}.`,
    );
  }
  if (options.files !== undefined) await writeFiles(options.files, traced.evidence.files);
}

/** The parts that were asked for. */
function extrasOf({ analysis, evidence, values }: Traced, options: Options) {
  const { calls } = analysis;
  const walks = options.walkThrough ?? (options.secrets && !options.redact);
  return {
    ...(options.suites && {
      suites: accessChoiceOf({ calls, files: evidence.files }, evidence.access),
    }),
    ...(options.securityInfos && { securityInfos: reviewSecurityInfos(evidence.files) }),
    ...(walks && { walkThroughs: walkThrough(calls, values) }),
    ...(options.timeline && { timeline: timelineOf(calls) }),
  };
}

function matching({ analysis: { calls } }: Traced, { search }: Options) {
  return search === undefined ? calls : calls.filter(matcher(search));
}

async function printAsJson(traced: Traced, options: Options): Promise<void> {
  const { report, analysis } = traced;
  const more = {
    ...(options.redact ? { result: report.result } : report),
    ...extrasOf(traced, options),
  };
  for (const piece of traceJsonLine({ ...analysis, calls: matching(traced, options) }, more)) {
    await new Promise((written) => process.stdout.write(piece, written));
  }
}

function printAsText(traced: Traced, options: Options): void {
  const { analysis, report } = traced;
  const detail = options.brief ? 'brief' : options.tree ? 'tree' : 'bytes';
  printExchanges(analysis, matching(traced, options), detail);
  const { suites, securityInfos, walkThroughs, timeline } = extrasOf(traced, options);
  if (suites) printAccessChoice(suites);
  if (securityInfos) printSecurityInfos(securityInfos);
  if (walkThroughs) printWalkThroughs(walkThroughs);
  if (timeline) printTimeline(timeline);
  print();
  for (const line of conclusionLines(analysis)) print(line);
  if (options.redact) return;
  print();
  const isEmpty = !report.problem && report.files.every(({ state }) => state === 'unsigned');
  if (isEmpty && report.origin === 'log') print('No verdict: no signed file could be rebuilt.');
  else printReport(report);
}

async function writeFiles(folder: string, files: ChipFiles): Promise<void> {
  const present = Object.entries(files).flatMap(([name, bytes]) => (bytes ? { name, bytes } : []));
  for (const { name, bytes } of present) await writeAtomic(join(folder, dumpFileName(name)), bytes);
  printNote(`Files written to ${folder}: ${present.length}.`);
}

async function tryEverySuite(options: Options): Promise<void> {
  const { tryAll } = await import('../../station/try-all');
  const password = printedPassword('trace', options);
  const trials = await withTarget(sourceOf('trace', options), (target) =>
    tryAll({ ...target, password, onTrial: options.json ? printJson : printTrial }),
  );
  const opened = trials.filter(({ problem }) => !problem).length;
  (options.json ? printNote : print)(`${opened} of ${trials.length} opened the chip.`);
  const allOpened = opened > 0 && opened === trials.length;
  process.exitCode = EXIT_CODES[allOpened ? 'successful' : 'aborted'];
}
