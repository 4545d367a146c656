import type { Command } from 'commander';
import type { Report, Result } from '../../../shared/report';
import { VidimusError } from '../../common/errors';
import { writeAtomic } from '../../common/files';
import { type Verified, verifyPaths } from '../../inspection/batch/verify';
import { withoutPersonalData } from '../../inspection/reports/anonymous';
import { exportReports, MOST_PORTRAITS, type Reported } from '../../inspection/reports/export';
import { judgingOf } from '../judging';
import { type JsonOption, type JudgingOptions, withJudgingOptions } from '../options';
import {
  EXIT_CODES,
  EXIT_USAGE,
  print,
  printJson,
  printNote,
  printTable,
  type Span,
} from '../output';
import { printReport, resultSpan } from '../report-text';

const FORMATS = ['html', 'pdf', 'csv'] as const;

type Options = JudgingOptions &
  JsonOption & { personalData: boolean } & Partial<Record<(typeof FORMATS)[number], string>>;

type Outcome = Result | 'unreadable';

/** A batch exits with the code of the first of these that it met. */
const GRAVEST_FIRST: Outcome[] = ['failed', 'unreadable', 'aborted', 'undetermined', 'successful'];
const PROGRESS_MS = 1000;

export function register(program: Command): void {
  const command = program
    .command('verify')
    .description('judge saved inspections and dumps, with no reader')
    .argument(
      '<path...>',
      'a .vidimus file, a dump as folder or zip, a lone EF.SOD, or a folder of these',
    )
    .option('--html <file>', 'write the reports as one self-contained page')
    .option('--pdf <file>', 'write the reports as a PDF')
    .option('--csv <file>', 'write a row for each document')
    .option('--no-personal-data', "leave the holder's data, the portrait and the paths out");
  withJudgingOptions(command).action((paths: string[]) =>
    run(paths, command.optsWithGlobals<Options>()),
  );
}

async function run(paths: string[], options: Options): Promise<void> {
  const cancel = new AbortController();
  let passphrase: Promise<string> | undefined;
  const judging = await judgingOf(options);
  const batch = verifyPaths(paths, {
    ...judging,
    at: judging.at ?? new Date(),
    signal: cancel.signal,
    passphrase: (source) =>
      (passphrase ??= import('../prompt').then((it) => it.askSecret(`Passphrase for ${source}`))),
  });
  process.once('SIGINT', () => cancel.abort());

  const output = new Output(options);
  let told = performance.now();
  for await (const verified of batch) {
    output.add(verified);
    if (performance.now() - told < PROGRESS_MS) continue;
    told = performance.now();
    printNote(`Verified ${output.count} of ${output.count + verified.remaining}.`);
  }
  await output.finish(cancel.signal.aborted);
}

/** Keeps of each document only what the chosen outputs need, so that a batch can be of any length. */
class Output {
  count = 0;
  private first: Report | undefined;
  private readonly totals = new Map<Outcome, number>();
  private readonly rows: Span[][] = [];
  private readonly kept: Reported[] = [];

  constructor(private readonly options: Options) {}

  add({ report, evidence, remaining }: Verified): void {
    const { options } = this;
    if (report.problem && !evidence && this.count + remaining === 0) {
      throw new VidimusError(report.problem.code, report.problem.message, report.problem.remedy);
    }
    this.count++;
    const outcome = evidence ? report.result : 'unreadable';
    this.totals.set(outcome, (this.totals.get(outcome) ?? 0) + 1);
    if (FORMATS.some((format) => options[format] !== undefined)) {
      this.kept.push({ report, files: this.count <= MOST_PORTRAITS ? evidence?.files : undefined });
    }

    const shown = options.personalData ? report : withoutPersonalData(report, this.count);
    this.first ??= shown;
    const word = outcome + (shown.specimen ? ' (SPECIMEN)' : '');
    if (options.json) printJson(shown);
    else this.rows.push([shown.source ?? '', resultSpan(shown.result, word), shown.headline]);
  }

  async finish(cancelled: boolean): Promise<void> {
    const { options, totals, first } = this;
    const met = GRAVEST_FIRST.filter((outcome) => totals.has(outcome));
    if (this.count === 1 && first && !cancelled) {
      if (!options.json) printReport(first);
    } else {
      const counts = met.map((outcome) => `${totals.get(outcome) ?? 0} ${outcome}`).join(', ');
      printTable(this.rows);
      if (!options.json) print();
      (options.json ? printNote : print)(
        `${cancelled ? 'Cancelled after' : 'Verified'} ${this.count}: ${counts}.`,
      );
    }

    const [gravest = 'aborted'] = cancelled && met[0] !== 'failed' ? [] : met;
    process.exitCode = gravest === 'unreadable' ? EXIT_USAGE : EXIT_CODES[gravest];
    for (const format of FORMATS) {
      const path = options[format];
      if (path === undefined) continue;
      await writeAtomic(path, await exportReports(this.kept, format, options));
      printNote(`Wrote ${path}.`);
    }
  }
}
