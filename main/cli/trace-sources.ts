import { LIMITS } from '../../shared/limits';
import type { Report } from '../../shared/report';
import type { ProtocolValue } from '../../shared/trace';
import { hasCode, overLimit } from '../common/errors';
import { readBounded } from '../common/files';
import type { Evidence } from '../inspection/evidence';
import { judge } from '../inspection/judge/judge';
import { explainLog, openLog } from '../station/log';
import type { Analysis } from '../trace/analysis';
import { sourceOf, type SourceOptions, withTarget } from './chip-options';
import {
  askPin,
  type ChoiceOptions,
  choicesOf,
  type PasswordOptions,
  printedPassword,
} from './inspection-options';
import { judgingOf } from './judging';
import type { JudgingOptions } from './options';
import { askSecret } from './prompt';

export interface TraceOptions
  extends SourceOptions, PasswordOptions, ChoiceOptions, JudgingOptions {
  key?: string[];
  document?: number;
  secrets?: boolean;
  console?: boolean;
}

export interface Traced {
  analysis: Analysis;
  evidence: Evidence;
  report: Report;
  values: ProtocolValue[];
}

/** The path `-` is standard input. */
export async function traceOfLog(path: string, options: TraceOptions): Promise<Traced> {
  const password = printedPassword('trace', options);
  const bytes = path === '-' ? await standardInput() : await readBounded(path, LIMITS.logBytes);
  const opened = await openLog(bytes).catch(async (error: unknown) => {
    if (!hasCode(error, 'passphrase-needed') || path === '-') throw error;
    return openLog(bytes, await askSecret(`Passphrase for ${path}`));
  });
  const { document } = options;
  const { analysis, evidence } = explainLog(opened, {
    password,
    document,
    keys: options.key?.join('\n'),
  });
  const report = judge(evidence, { ...(await judgingOf(options)), at: options.at ?? new Date() });
  return { analysis, evidence, report, values: [] };
}

async function standardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LIMITS.logBytes) throw overLimit('The log', '256 MB');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function traceOfRead(options: TraceOptions): Promise<Traced> {
  const source = sourceOf('trace', options);
  const printed = printedPassword('trace', options);
  const judging = await judgingOf(options);
  const [{ inspect }, { Bench }] = [
    await import('../station/inspect'),
    await import('../station/bench'),
  ];
  const bench = new Bench();
  return withTarget(source, async (target) => {
    const { session, ...inspection } = await inspect({
      ...target,
      ...judging,
      askSecret,
      options: {
        password: options.pin ? await askPin(target) : printed,
        choices: choicesOf(options),
        recordSecrets: options.secrets,
      },
      keepOpen: options.console,
      onExchange: bench.record,
    });
    bench.session = session;
    try {
      if (session) await (await import('./trace-console')).runConsole(bench);
    } finally {
      await bench.release();
    }
    return { ...inspection, analysis: bench.analysis };
  });
}
