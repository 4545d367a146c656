import { derOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import type { SessionKeys } from './cipher-suite';
import type { Element } from './group';
import type { CaSuite } from './suites';

/**
 * The authentication token of PACE and of Chip Authentication version 2: a MAC over the public
 * key data object of the other party's ephemeral key (Doc 9303-11, 4.4.3.4).
 */
export function authenticationToken(
  suite: CaSuite,
  keys: SessionKeys,
  key: Pick<Element, 'encode'>,
): Uint8Array {
  const value = encodeTlv(suite.keyAgreement === 'DH' ? 0x84 : 0x86, key.encode());
  return suite.cipher.macUnpadded(keys.mac, encodeTlv(0x7f49, derOid(suite.oid), value));
}
