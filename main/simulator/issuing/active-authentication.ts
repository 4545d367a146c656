import { constants, privateEncrypt } from 'node:crypto';
import { concat } from '../../common/bytes';
import type { Random } from '../../common/random';
import { hash, HASHES, type HashName } from '../../crypto/hash';
import { sign, type PrivateKey } from '../../crypto/signing';

/** The trailers of ISO/IEC 9796-2, with the hash identifiers of ISO/IEC 10118-3. */
const TRAILERS: Record<HashName, number[]> = {
  sha1: [0xbc],
  sha224: [0x38, 0xcc],
  sha256: [0x34, 0xcc],
  sha384: [0x36, 0xcc],
  sha512: [0x35, 0xcc],
};
const PARTIAL_RECOVERY = Uint8Array.of(0x6a);

/**
 * Doc 9303-11, 6.1.2: ISO/IEC 9796-2 scheme 1 for RSA, and plain ECDSA. `leadingZeros` makes the
 * message representative so many bytes shorter than the modulus, as some chips do.
 */
export function challengeSigner(key: PrivateKey, hashName: HashName, leadingZeros = 0) {
  return (challenge: Uint8Array, random: Random): Uint8Array => {
    if (key.type === 'ec') return sign({ scheme: 'ecdsa-plain', hash: hashName }, key, challenge);
    const size = (key.object.asymmetricKeyDetails?.modulusLength ?? 0) / 8 - leadingZeros;
    const trailer = Uint8Array.from(TRAILERS[hashName]);
    const nonce = random(size - 1 - HASHES[hashName].length - trailer.length);
    const digest = hash(hashName, nonce, challenge);
    const message = concat(new Uint8Array(leadingZeros), PARTIAL_RECOVERY, nonce, digest, trailer);
    const unpadded = { key: key.object, padding: constants.RSA_NO_PADDING };
    return new Uint8Array(privateEncrypt(unpadded, message));
  };
}
