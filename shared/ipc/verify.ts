import * as z from 'zod/mini';
import type { Problem } from '../problem';
import type { Message, Picture, Report, Result } from '../report';
import type { TreeNode } from '../tree';
import { request } from './contract';
import { pickedFile } from './files';

/** One line of the summary table. */
export interface BatchRow {
  index: number;
  source: string;
  result: Result;
  specimen: boolean;
  headline: Message;
  holder: string;
  issuingState: string;
  /** Why the item could not be read at all. */
  problem?: Problem;
}

export interface BatchProgress {
  /** Those since the last notice. */
  rows: BatchRow[];
  remaining: number;
}

export interface OpenedItem {
  report: Report;
  portrait?: Picture;
  /** Why there is none, though there is a DG2. */
  portraitProblem?: Problem;
  files: TreeNode[];
  /** The file names under which its images can be saved. */
  images: string[];
}

export const verifyContract = {
  run: request(
    z.object({
      files: z.array(pickedFile),
      /** The time to judge at, if not now. */
      at: z.optional(z.iso.datetime()),
      passphrase: z.optional(z.string()),
    }),
  ).gives<undefined, BatchProgress>(),
  open: request(z.object({ index: z.int() })).gives<OpenedItem>(),
  /** Gives the path that was written, or null if the user cancelled. */
  export: request(
    z.object({
      format: z.enum(['pdf', 'html', 'json', 'csv']),
      scope: z.enum(['opened', 'batch']),
      personalData: z.boolean(),
    }),
  ).gives<string | null>(),
  saveImage: request(z.object({ name: z.string() })).gives<string | null>(),
  clear: request(z.undefined()).gives(),
};

export type VerifyContract = typeof verifyContract;
