import { randomBytes } from 'node:crypto';

/** A source of random bytes. It is passed in, so that a worked example can be replayed. */
export type Random = (length: number) => Uint8Array;

export const systemRandom: Random = (length) => new Uint8Array(randomBytes(length));
