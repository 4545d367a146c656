import * as z from 'zod/mini';
import type { Progress, Trial } from '../inspection';
import type { DocumentData, Picture, Report } from '../report';
import type { QuirkInfo } from '../specimens';
import {
  type AccessChoice,
  type DecodedApdu,
  type Exchange,
  type Explanation,
  EXPORT_FORMATS,
  type Finding,
  type LogNote,
  type SecurityInfoColumn,
  type TimelineSpan,
  type WalkThrough,
} from '../trace';
import { request } from './contract';
import { pickedFile } from './files';
import { passwordSchema, sourceSchema } from './inspection';

/** A line of the trace. The bytes stay in the engine, so that a long trace is light. */
export interface TraceRow
  extends Explanation, Pick<Exchange, 'index' | 'step' | 'startMs' | 'durationMs'> {
  protection: 'none' | 'open' | 'sealed';
}

/** Sent while a trace grows. Rows replace those of the same index. */
export interface BenchUpdate {
  rows?: TraceRow[];
  progress?: Progress;
  document?: DocumentData | null;
  portrait?: Picture;
}

/** All that the workbench shows of a read or a log, besides its rows. */
export interface BenchResult {
  /** The format of a log. Absent for a read. */
  logFormat?: string;
  documents: number;
  report: Report;
  portrait?: Picture | undefined;
  diagnosis?: Finding | undefined;
  findings: Finding[];
  notes: LogNote[];
  securityInfos: SecurityInfoColumn[];
  access: AccessChoice;
  walkThroughs: WalkThrough[];
  /** Only the longest steps, if there are very many. */
  timeline: TimelineSpan[];
  /** The secure channel is still open for the console. */
  channelOpen: boolean;
}

export interface ExchangeDetail {
  apdus: DecodedApdu[];
  /** The exchange as the text export has it. */
  text: string;
}

/** What the options of a read can choose from. */
export interface BenchCatalogue {
  suites: string[];
  parameters: { id: number; name: string }[];
  quirks: QuirkInfo[];
}

/** Longer logs come as files, which do not pass through the page. */
export const MAX_PASTED_LOG = 8_000_000;

const text = (max: number) => z.string().check(z.maxLength(max));
const index = z.int().check(z.minimum(0));
const chip = { source: sourceSchema, password: z.optional(passwordSchema) };

const choices = z.object({
  bac: z.optional(z.boolean()),
  mapping: z.optional(z.enum(['gm', 'im', 'cam'])),
  suite: z.optional(text(60)),
  parameterId: z.optional(index),
  chipProof: z.optional(z.enum(['ca', 'aa'])),
  apduLength: z.optional(z.enum(['short', 'extended'])),
});

const logInput = z.union([
  z.object({ file: pickedFile }),
  z.object({ text: text(MAX_PASTED_LOG) }),
]);
export type LogInput = z.infer<typeof logInput>;

export const workbenchContract = {
  catalogue: request(z.undefined()).gives<BenchCatalogue>(),
  read: request(z.object({ ...chip, choices, recordSecrets: z.boolean() })).gives<
    BenchResult,
    BenchUpdate
  >(),
  tryAll: request(z.object(chip)).gives<Trial[], { trial: Trial; total: number }>(),
  explain: request(
    z.object({
      log: logInput,
      password: z.optional(passwordSchema),
      keys: text(20_000),
      passphrase: z.optional(text(1000)),
      document: z.optional(z.int().check(z.minimum(1))),
    }),
  ).gives<BenchResult, BenchUpdate>(),
  detail: request(index).gives<ExchangeDetail | null>(),
  /** Gives the indices of the exchanges that match. */
  search: request(text(1000)).gives<Uint32Array>(),
  /** Gives the command as the trace keeps it, which is without any PIN, and the plain response. */
  send: request(text(300_000)).gives<
    { command: string; response: string; masked: boolean; row: TraceRow | undefined },
    BenchUpdate
  >(),
  /** Gives the path, or null if the user cancels. */
  save: request(z.object({ format: z.enum(EXPORT_FORMATS), redacted: z.boolean() })).gives<
    string | null
  >(),
  /** The text export, for the clipboard. */
  text: request(z.object({ redacted: z.boolean() })).gives<string>(),
  /** Closes the channel, and so frees the reader. */
  release: request(z.undefined()).gives(),
  /** Also forgets the trace. */
  clear: request(z.undefined()).gives(),
};
export type WorkbenchContract = typeof workbenchContract;
