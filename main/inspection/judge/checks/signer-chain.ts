import { type Certificate, roleOf } from '../../../pki/certificate';
import type { IssuerFinding } from '../../../trust/trust-view';
import { failed, type Finding, successful, undetermined } from '../finding';

/** Did a trusted CSCA issue this signer, for signing documents? Nothing on the chip is an anchor. */
export function checkChain(found: { signer?: Certificate; issuer?: IssuerFinding }): Finding {
  const { signer, issuer } = found;
  if (!signer || !issuer) return undetermined('signer.unknown');
  const values = { issuer: signer.issuer.text, state: signer.issuer.country };
  switch (issuer.status) {
    case 'unknown':
      return undetermined('chain.unknown-issuer', values);
    case 'unusable':
      return undetermined('chain.unusable', { cause: issuer.error.message });
    case 'forged':
      return failed('chain.forged', values);
    case 'distrusted':
      return failed('chain.distrusted', values);
    case 'trusted': {
      const csca = { issuer: issuer.anchors[0].certificate.subject.text };
      const role = roleOf(signer);
      if (role === 'document-signer') return successful('chain.trusted', csca);
      // States have issued signers with a CA's key usage, but not with another signer's purpose.
      return (role === 'csca' ? undetermined : failed)('chain.wrong-purpose', csca);
    }
  }
}
