import * as z from 'zod/mini';

const result = z.enum(['successful', 'failed', 'undetermined', 'not-supported', 'aborted']);
const message = z.object({
  key: z.string(),
  values: z.optional(z.record(z.string(), z.union([z.string(), z.number()]))),
});

export const JOURNAL_FORMAT = 1;

/** One inspection at the desk, and one line of a journal file. */
export const journalEntrySchema = z.object({
  format: z.literal(JOURNAL_FORMAT),
  time: z.iso.datetime(),
  station: z.string(),
  /** As in the MRZ. Empty if it was not read. */
  issuingState: z.string(),
  result,
  specimen: z.boolean(),
  headline: message,
  /** The checks that failed or stayed undetermined. */
  reasons: z.array(z.object({ id: z.string(), result, message })),
  /** Why the read broke off. */
  problem: z.optional(z.object({ code: z.string(), message: z.string() })),
  /** Only where the settings ask for personal data. */
  holder: z.optional(
    z.object({
      number: z.string(),
      surname: z.string(),
      givenNames: z.string(),
      dateOfBirth: z.string(),
    }),
  ),
});
export type JournalEntry = z.infer<typeof journalEntrySchema>;

export const journalQuerySchema = z.object({
  /** Every word must occur, in any letter case and with or without accents. */
  text: z.optional(z.string().check(z.maxLength(200))),
  result: z.optional(result),
  /** An ISO time. */
  since: z.optional(z.iso.datetime()),
});
export type JournalQuery = z.infer<typeof journalQuerySchema>;
