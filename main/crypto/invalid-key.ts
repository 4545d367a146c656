import { VidimusError } from '../common/errors';

/** `fault` completes the sentence "A public key …". */
export function invalidPublicKey(fault: string, cause?: unknown): VidimusError {
  return new VidimusError(
    'invalid-public-key',
    `A public key ${fault}.`,
    'Read the document again. If it happens again, the chip is faulty or not genuine.',
    { cause },
  );
}
