import { toProblem, VidimusError } from '../../common/errors';
import { parsePublicKey, type PublicKey } from '../../crypto/public-key';
import { performActiveAuthentication } from '../../eac/active-authentication';
import { parseDg15 } from '../../lds/dg15';
import { unlessUnusable } from './parsing';
import type { Session } from './session';

/** Active Authentication. The judge checks the signature. */
export async function challengeChip(session: Session): Promise<void> {
  const { files, proofs } = session.evidence;
  const { DG15 } = files;
  const key = DG15 && unlessUnusable(session.evidence, 'aa', () => signingKey(DG15));
  if (!key) return;

  session.expectWait();
  const channel = { send: session.ask.bind(session) };
  const proof = await performActiveAuthentication(channel, key, session.context('AA'));
  const size = key.type === 'rsa' ? Math.ceil(key.modulus.toString(16).length / 2) : 0;
  const cutOff = size > session.channel.shortPayload && (proof.signature?.length ?? 0) < size;
  if (cutOff && session.channel.shortOnly) {
    proofs.unusable = { ...proofs.unusable, aa: toProblem(signatureTooLong(size)) };
  } else {
    proofs.aa = proof;
  }
}

function signingKey(dg15: Uint8Array): PublicKey {
  const key = parsePublicKey(parseDg15(dg15));
  if (key.type !== 'dh') return key;
  throw new VidimusError(
    'malformed',
    'DG15 holds a key that cannot sign.',
    'Examine the document.',
  );
}

function signatureTooLong(size: number): VidimusError {
  return new VidimusError(
    'reader-no-extended',
    `The chip's signature of ${size} bytes needs extended length, which was not available.`,
    'Use a reader that supports extended length, and do not force short APDUs.',
  );
}
