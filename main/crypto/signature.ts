import type { PublicKey } from './public-key';
import type { SignatureAlgorithm } from './signature-algorithm';
import { verifyEcdsa } from './signature-ecdsa';
import { verifyRsa } from './signature-rsa';

export type { SignatureAlgorithm } from './signature-algorithm';
export { rsaRecover } from './signature-rsa';

/** False, never an exception, for a signature of the wrong form or a key of the wrong type. */
export function verifySignature(
  algorithm: SignatureAlgorithm,
  key: PublicKey,
  data: Uint8Array,
  signature: Uint8Array,
): boolean {
  return algorithm.scheme.startsWith('rsa')
    ? key.type === 'rsa' && verifyRsa(algorithm, key, data, signature)
    : key.type === 'ec' && verifyEcdsa(algorithm, key, data, signature);
}
