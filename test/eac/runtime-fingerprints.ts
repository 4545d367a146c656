import { toHex } from '../../main/common/bytes';
import { CIPHERS, deriveSessionKeys } from '../../main/crypto/cipher-suite';

/** Results that must not depend on the runtime, for what the worked examples do not reach. */
export function fingerprintOfGroup(group) {
  const publicKey = group.generator.multiply(group.order / 3n).encode();
  return toHex(group.decode(publicKey).multiply(9303n).secret());
}

export function fingerprintOfCiphers() {
  return Object.values(CIPHERS).map((cipher) => {
    const { enc, mac } = deriveSessionKeys(cipher, Uint8Array.of(1, 2, 3));
    const cryptogram = cipher.encrypt(enc, new Uint8Array(48), cipher.iv(enc, 1n));
    return toHex(cipher.mac(mac, cipher.decrypt(enc, cryptogram)));
  });
}
