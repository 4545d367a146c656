import * as z from 'zod/mini';
import { LIMITS } from '../../../shared/limits';
import { fromHex } from '../../common/bytes';
import { overLimit } from '../../common/errors';
import { type FileName, FILES } from '../../lds/files';
import type { Evidence } from '../evidence';
import { COST, type Sealed } from './encryption';

const { optional, object, array, boolean, number, string } = z;

const isHex = (text: string) => text.length % 2 === 0 && !/[^0-9a-f]/i.test(text);
const hex = string().check(z.refine(isHex));
const bytes = z.pipe(hex, z.transform(fromHex));
const count = z.int().check(z.minimum(0));
const version = z.literal([1, 2]);
const fileName = z.enum(FILES.map(({ name }) => name) as [FileName]);

const chipFile = z.pipe(
  bytes,
  z.transform((file) => {
    if (file.length <= LIMITS.chipFileBytes) return file;
    throw overLimit('A chip file in the saved inspection', `${LIMITS.chipFileBytes / 2 ** 20} MB`);
  }),
);

const problem = object({
  code: string(),
  message: string(),
  remedy: string(),
  step: optional(string()),
  statusWord: optional(string()),
});

const access = object({
  protocol: string(),
  parameterId: optional(count),
  password: optional(z.enum(['mrz', 'can', 'pin', 'puk'])),
  forced: boolean(),
  reason: optional(string()),
  refused: optional(array(object({ protocol: string(), parameterId: optional(count), problem }))),
});

const proofs = object({
  aa: optional(
    object({ challenge: bytes, signature: optional(bytes), statusWord: optional(count) }),
  ),
  ca: optional(
    object({
      version,
      protocol: string(),
      publicKey: bytes,
      confirmed: boolean(),
      statusWord: optional(count),
    }),
  ),
  cam: optional(
    object({
      parameterId: count,
      mappingPublicKey: bytes,
      chipAuthenticationData: optional(bytes),
    }),
  ),
  unusable: optional(object({ aa: optional(problem), ca: optional(problem) })),
});

const choices = object({
  bac: optional(boolean()),
  mapping: optional(z.enum(['gm', 'im', 'cam'])),
  suite: optional(string()),
  parameterId: optional(count),
  chipProof: optional(z.enum(['ca', 'aa'])),
  apduLength: optional(z.enum(['short', 'extended'])),
});

const eid = object({
  age: optional(object({ minimumAge: count, fulfilled: boolean() })),
  validity: optional(object({ date: z.iso.date(), fulfilled: boolean() })),
  place: optional(object({ communityId: string(), fulfilled: boolean() })),
  restrictedId: optional(hex),
});

const exchange = object({
  index: count,
  step: string(),
  startMs: number(),
  durationMs: number(),
  command: hex,
  response: hex,
  plain: optional(object({ command: hex, response: hex })),
  masked: optional(z.literal(true)),
  afterReset: optional(z.literal(true)),
});

/** Version 1 of a saved inspection's evidence. Members that it does not name are dropped. */
export const EVIDENCE: z.ZodMiniType<Omit<Evidence, 'recorded'>> = object({
  origin: z.enum(['reader', 'simulator', 'dump', 'log']),
  readAt: optional(z.iso.datetime()),
  files: z.partialRecord(fileName, chipFile),
  refusedFiles: z.partialRecord(fileName, count),
  access: optional(access),
  printedMrz: optional(
    object({
      documentNumber: string(),
      dateOfBirth: string(),
      dateOfExpiry: string(),
      checkDigits: optional(string()),
      lines: optional(array(z.nullable(string()))),
    }),
  ),
  choices: optional(choices),
  proofs,
  terminal: optional(
    object({ version, accepted: boolean(), chain: array(string()), problem: optional(problem) }),
  ),
  eid: optional(eid),
  tolerances: array(object({ id: string(), detail: string() })),
  trace: array(exchange),
  problem: optional(problem),
});

export const SEALED: z.ZodMiniType<Sealed> = object({
  kdf: z.literal('scrypt'),
  cost: count.check(z.maximum(COST)),
  salt: bytes,
  cipher: z.literal('aes-256-gcm'),
  iv: bytes,
  tag: bytes,
  ciphertext: bytes,
});

/** Throws what `refuse` makes of the first fault. */
export function check<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  refuse: (fault: string) => Error,
): T {
  const outcome = schema.safeParse(value);
  if (outcome.success) return outcome.data;
  const path = outcome.error.issues[0]?.path.join('.').slice(0, 80);
  throw refuse(path ? `"${path}" is missing or not valid` : 'it holds no evidence');
}
