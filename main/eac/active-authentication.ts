import type { Tolerance } from '../../shared/report';
import { fromBigInt } from '../common/bytes';
import { unsupportedAlgorithm, HASHES, type HashName } from '../crypto/hash';
import type { EcPublicKey, PublicKey } from '../crypto/public-key';
import { verifySignature } from '../crypto/signature';
import { signatureAlgorithmByOid } from '../crypto/signature-algorithm';
import { scalarBytes } from '../crypto/signature-ecdsa';
import { INS, MAX_EXTENDED_LE, MAX_SHORT_LE, SW_OK, type Channel } from '../iso7816/apdu';
import { CHALLENGE_LENGTH } from './commands';
import type { ProtocolContext } from './context';
import { verifyWithRecovery } from './iso9796';

export interface ChallengeResponse {
  challenge: Uint8Array;
  /** Absent if the chip refused to sign. */
  signature?: Uint8Array;
  statusWord?: number;
}

export interface SignatureCheck {
  valid: boolean;
  tolerances: Tolerance[];
}

/** The most that a short response carries under secure messaging with either cipher. */
const SHORT_PAYLOAD = 223;
const SHA2: readonly HashName[] = ['sha256', 'sha384', 'sha512', 'sha224'];

/**
 * Has the chip sign a fresh challenge (Doc 9303-11, 6.1) with the key of DG15. A refusal is a
 * result, not an error. Throws `unsupported-algorithm` for a key that cannot sign.
 */
export async function performActiveAuthentication(
  channel: Channel,
  key: PublicKey,
  context: ProtocolContext,
): Promise<ChallengeResponse> {
  const size = signatureLength(key);
  const challenge = context.random(CHALLENGE_LENGTH);
  context.observe?.('terminal-challenge', challenge);
  context.step?.('Active Authentication');
  const ask = (le: number) =>
    channel.send({ cla: 0, ins: INS.INTERNAL_AUTHENTICATE, p1: 0, p2: 0, data: challenge, le });

  // Some chips cut a long signature off in short length, and others ignore extended length.
  const [usual, other] =
    size > MAX_SHORT_LE ? [MAX_EXTENDED_LE, MAX_SHORT_LE] : [MAX_SHORT_LE, MAX_EXTENDED_LE];
  let response = await ask(usual);
  if (size > SHORT_PAYLOAD && (response.sw !== SW_OK || response.data.length < size)) {
    const again = await ask(other);
    if (again.sw === SW_OK && (response.sw !== SW_OK || again.data.length > response.data.length)) {
      const length = other === MAX_SHORT_LE ? 'short' : 'extended';
      const detail = `The chip gives its whole ${size}-byte signature only in ${length} length.`;
      context.tolerate?.({ id: 'aa-length', detail });
      response = again;
    }
  }
  if (response.sw !== SW_OK) return { challenge, statusWord: response.sw };
  context.observe?.('signature', response.data);
  return { challenge, signature: response.data };
}

/**
 * Whether the signature is that of `key` over the challenge. It means something only if Passive
 * Authentication covers the key. `algorithmOid` is that of ActiveAuthenticationInfo in DG14.
 */
export function verifyActiveAuthentication(
  key: PublicKey,
  { challenge, signature }: ChallengeResponse,
  algorithmOid?: string,
): SignatureCheck {
  if (!signature || challenge.length !== CHALLENGE_LENGTH || key.type === 'dh') {
    return { valid: false, tolerances: [] };
  }
  return key.type === 'rsa'
    ? verifyWithRecovery(key, challenge, signature)
    : verifyEcdsa(key, challenge, signature, algorithmOid);
}

function verifyEcdsa(
  key: EcPublicKey,
  challenge: Uint8Array,
  signature: Uint8Array,
  algorithmOid: string | undefined,
): SignatureCheck {
  const named = algorithmOid === undefined ? undefined : signatureAlgorithmByOid(algorithmOid);
  for (const hash of named ? [named.hash] : SHA2) {
    for (const scheme of ['ecdsa-plain', 'ecdsa'] as const) {
      if (!verifySignature({ scheme, hash }, key, challenge, signature)) continue;
      const unnamed = {
        id: 'aa-ecdsa-hash',
        detail: `DG14 names no hash for Active Authentication; the chip uses ${HASHES[hash].label}.`,
      };
      const der = { id: 'aa-ecdsa-der', detail: 'The chip encodes its signature in DER.' };
      const tolerances = [...(named ? [] : [unnamed]), ...(scheme === 'ecdsa' ? [der] : [])];
      return { valid: true, tolerances };
    }
  }
  return { valid: false, tolerances: [] };
}

function signatureLength(key: PublicKey): number {
  if (key.type === 'dh') throw unsupportedAlgorithm('Active Authentication with a DH key');
  return key.type === 'rsa' ? fromBigInt(key.modulus).length : 2 * scalarBytes(key.domain);
}
