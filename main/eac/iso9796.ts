import type { Tolerance } from '../../shared/report';
import { equalBytes, fromBigInt, toBigInt } from '../common/bytes';
import { hash, HASHES, type HashName } from '../crypto/hash';
import type { RsaPublicKey } from '../crypto/public-key';
import { rsaRecover } from '../crypto/signature';

/** The identifiers of ISO/IEC 10118-3, which stand before the byte CC in a two-byte trailer. */
const HASH_IDENTIFIERS: Partial<Record<number, HashName>> = {
  0x33: 'sha1',
  0x34: 'sha256',
  0x35: 'sha512',
  0x36: 'sha384',
  0x38: 'sha224',
};

const PARTIAL_RECOVERY = 0x6a;
const INVALID = { valid: false, tolerances: [] };

/**
 * ISO/IEC 9796-2, scheme 1 with partial recovery: the signature opens to 6A ‖ M1 ‖ H(M1 ‖ M2) ‖
 * trailer, where M1 is the chip's nonce and M2 the challenge.
 */
export function verifyWithRecovery(
  key: RsaPublicKey,
  challenge: Uint8Array,
  signature: Uint8Array,
): { valid: boolean; tolerances: Tolerance[] } {
  const recovered = rsaRecover(key, signature);
  if (!recovered) return INVALID;
  // The signer may send n - s where that is smaller. The last nibble, C, tells the two apart.
  const value = toBigInt(recovered);
  const message = fromBigInt(value % 16n === 12n ? value : key.modulus - value);

  const implicit = message.at(-1) === 0xbc;
  const explicit = message.at(-1) === 0xcc ? HASH_IDENTIFIERS[message.at(-2) ?? 0] : undefined;
  const name = implicit ? 'sha1' : explicit;
  // A few zeros before the header are harmless. A short message would be open to forgery.
  if (!name || message[0] !== PARTIAL_RECOVERY || message.length < recovered.length * 0.75) {
    return INVALID;
  }
  const body = message.subarray(1, implicit ? -1 : -2);
  const nonce = body.subarray(0, -HASHES[name].length);
  if (!equalBytes(body.subarray(nonce.length), hash(name, nonce, challenge))) return INVALID;

  const detail = 'The signature of the chip has zeros ahead of its header.';
  const shifted = message.length < recovered.length;
  return { valid: true, tolerances: shifted ? [{ id: 'aa-rsa-trailer', detail }] : [] };
}
