import { toBigInt } from '../common/bytes';
import { hasCode, VidimusError } from '../common/errors';
import { unpad, type SessionKeys } from '../crypto/cipher-suite';
import { groupOf } from '../crypto/group';
import { parsePublicKey } from '../crypto/public-key';
import { infosOfKind, type SecurityInfo } from '../lds/security-infos';

/** What PACE with the Chip Authentication Mapping leaves to be checked. */
export interface MappingProof {
  parameterId: number;
  /** The chip's public key of the mapping step. */
  mappingPublicKey: Uint8Array;
  /** Decrypted. Absent if the chip sent none, or none that decrypts. */
  chipAuthenticationData?: Uint8Array;
}

/** Data object 8A, encrypted with the IV of a counter of -1 (Doc 9303-11, 4.4.3.5). */
export function decryptMappingProof(
  { cipher, enc }: SessionKeys,
  encrypted: Uint8Array | undefined,
): Uint8Array | undefined {
  try {
    return encrypted && unpad(cipher.decrypt(enc, encrypted, cipher.iv(enc, -1n)));
  } catch (error) {
    if (hasCode(error, 'malformed')) return undefined;
    throw error;
  }
}

/**
 * Whether PK_Map = CA·PK_IC (Doc 9303-11, 4.4.3.5.2). `signedInfos` are those of EF.CardSecurity,
 * and the answer means something only if Passive Authentication covers them. The static key is the
 * one whose identifier is that of the PACE parameters; if none has it, any of the others.
 */
export function verifyChipAuthenticationMapping(
  proof: MappingProof,
  signedInfos: readonly SecurityInfo[],
): boolean {
  const keys = infosOfKind(signedInfos, 'chip-authentication-public-key');
  const named = keys.filter(({ keyId }) => keyId === proof.parameterId);
  return (named.length > 0 ? named : keys).some(({ publicKey }) => holdsFor(proof, publicKey));
}

function holdsFor(proof: MappingProof, subjectPublicKeyInfo: Uint8Array): boolean {
  try {
    const key = parsePublicKey(subjectPublicKeyInfo);
    if (key.type !== 'ec' || !proof.chipAuthenticationData) return false;
    const group = groupOf(key.domain);
    const factor = toBigInt(proof.chipAuthenticationData);
    if (factor >= group.order) return false;
    return group.decode(key.point).multiply(factor).equals(group.decode(proof.mappingPublicKey));
  } catch (error) {
    if (error instanceof VidimusError) return false;
    throw error;
  }
}
