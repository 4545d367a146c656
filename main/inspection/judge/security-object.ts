import { VidimusError } from '../../common/errors';
import type { Certificate } from '../../pki/certificate';
import { type SignatureFinding, type SignedData, verifySignedData } from '../../pki/signed-data';
import type { IssuerFinding, TrustView } from '../../trust/trust-view';
import { checkSignature } from './checks/signature';
import { checkChain } from './checks/signer-chain';
import type { Finding } from './finding';
import { Memory } from './memory';

export type SecurityObjectName = 'EF.SOD' | 'EF.CardSecurity' | 'EF.ChipSecurity';

/** A signed file, and how far its signature leads. */
export interface SecurityObject {
  file: SecurityObjectName;
  /** Absent if the file does not parse. */
  signedData?: SignedData;
  verification?: SignatureFinding;
  signer?: Certificate;
  issuer?: IssuerFinding;
  /** The trusted certificate, of the key that issued the signer, that is valid for longest. */
  csca?: Certificate;
  signature: Finding;
  chain: Finding;
}

const verifications = new WeakMap<TrustView, Memory<SignatureFinding>>();

function verify(data: SignedData, trust: TrustView): SignatureFinding {
  const memory = verifications.get(trust) ?? new Memory();
  verifications.set(trust, memory);
  return memory.recall([data.raw], () => verifySignedData(data, (id) => trust.signers(id)));
}

/** `parsed` may be remembered, so it must not be a view of bytes that anyone can change. */
export function examine(
  file: SecurityObjectName,
  parsed: { signedData: SignedData } | VidimusError,
  trust: TrustView,
  code: string | undefined,
): SecurityObject {
  if (parsed instanceof VidimusError) {
    return { file, signature: checkSignature(file, parsed), chain: checkChain({}) };
  }
  const { signedData } = parsed;
  const verification = verify(signedData, trust);
  const signer = 'signer' in verification ? verification.signer : undefined;
  const issuer = signer && trust.issuerOf(signer);
  return {
    file,
    signedData,
    verification,
    signer,
    issuer,
    csca: issuer?.status === 'trusted' ? issuer.anchors[0].certificate : undefined,
    signature: checkSignature(file, verification),
    chain: checkChain({ signer, issuer, code }),
  };
}
