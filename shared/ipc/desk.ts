import * as z from 'zod/mini';
import type { Progress } from '../inspection';
import type { Problem } from '../problem';
import type { DocumentData, Picture, Report } from '../report';
import { request } from './contract';
import { passwordSchema, sourceSchema } from './inspection';

/** Each update of a read brings one of these. */
export interface ReadUpdate {
  progress?: Progress;
  document?: DocumentData;
  portrait?: Picture;
  /** Why a portrait that was read cannot be shown. */
  portraitProblem?: Problem;
  /** It comes as soon as it is made, and does not wait for the portrait or the journal. */
  report?: Report;
  journalProblem?: Problem;
}

/** What the desk warns of before any document is laid down. */
export interface TrustHealth {
  hasAnchors: boolean;
  /** The states whose revocation list is out of date, by their two letters. */
  staleCountries: string[];
}

export const deskContract = {
  read: request(z.object({ source: sourceSchema, password: z.optional(passwordSchema) })).gives<
    undefined,
    ReadUpdate
  >(),
  /** Drops the evidence of the last read. */
  forget: request(z.undefined()).gives(),
  /** Saves the last read. Gives its path, or null if the user cancels. */
  save: request(z.object({ passphrase: z.optional(z.string()) })).gives<string | null>(),
  /** Also loads the engine, so that the first read is as quick as any. */
  prepare: request(z.undefined()).gives<TrustHealth>(),
};
export type DeskContract = typeof deskContract;
