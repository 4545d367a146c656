import * as z from 'zod/mini';
import type { Password, Source } from '../inspection';

const text = (max: number) => z.string().check(z.maxLength(max));

export const sourceSchema: z.ZodMiniType<Source, Source> = z.union([
  z.strictObject({ reader: text(200) }),
  z.strictObject({ specimen: text(100), quirks: z.optional(z.array(text(100))) }),
]);

export const passwordSchema: z.ZodMiniType<Password, Password> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('mrz'),
    documentNumber: text(30),
    dateOfBirth: text(6),
    dateOfExpiry: text(6),
    checkDigits: z.optional(text(3)),
    lines: z.optional(z.array(z.nullable(text(44))).check(z.maxLength(3))),
  }),
  z.object({
    type: z.enum(['can', 'pin', 'puk']),
    digits: z.string().check(z.regex(/^\d{1,16}$/)),
  }),
]);
