import * as z from 'zod/mini';
import type { PinState } from '../id-card';
import type { EidAnswers, Progress, TerminalOutcome } from '../inspection';
import type { Picture, Report } from '../report';
import { request } from './contract';
import { passwordSchema, sourceSchema } from './inspection';

const digits = z.string().check(z.regex(/^\d{1,16}$/));

/** A suspended PIN is used only with the CAN, and only if the user agreed to spend its last try. */
const card = { source: sourceSchema, can: z.optional(digits), useLastTry: z.optional(z.boolean()) };

const pinAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('status') }),
  z.object({ type: z.literal('resume'), pin: digits }),
  z.object({ type: z.literal('change'), pin: digits, newPin: digits }),
  z.object({ type: z.literal('unblock'), puk: digits }),
]);
export type PinRequest = z.infer<typeof pinAction>;

/** The images in DG3 or DG4. */
export interface ProtectedImages {
  file: 'DG3' | 'DG4';
  pictures: Picture[];
  /** How many more there are that cannot be shown, such as those in WSQ. */
  notShown: number;
}

export interface ProtectedRead {
  report: Report;
  portrait?: Picture | undefined;
  terminal?: TerminalOutcome | undefined;
  answers?: EidAnswers | undefined;
  images: ProtectedImages[];
}

export const idCardContract = {
  pin: request(z.object({ ...card, action: pinAction })).gives<PinState>(),
  read: request(
    z.object({
      ...card,
      password: z.optional(passwordSchema),
      questions: z.object({
        minimumAge: z.optional(z.number()),
        communityId: z.optional(z.string().check(z.maxLength(100))),
      }),
    }),
  ).gives<ProtectedRead, Progress>(),
};
export type IdCardContract = typeof idCardContract;
