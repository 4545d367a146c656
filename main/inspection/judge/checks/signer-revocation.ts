import type { Policy } from '../../../../shared/report';
import { crlExpiry } from '../../../pki/crl';
import type { TrustView } from '../../../trust/trust-view';
import { failed, type Finding, isoDay, notSupported, successful, undetermined } from '../finding';
import type { SecurityObject } from '../security-object';

/** Is the signer revoked? A policy can waive the lack of a CRL, never a revocation. */
export function checkRevocation(
  { signer, csca }: SecurityObject,
  { trust, policy, at }: { trust: TrustView; policy: Policy; at: Date },
): Finding {
  if (!signer) return undetermined('signer.unknown');
  // A serial number means nothing on a certificate that anyone may have made.
  if (!csca) return undetermined('revocation.no-issuer');
  const state = csca.subject.country;
  const found = trust.revocationOf(signer, at);
  switch (found.status) {
    case 'revoked':
      return failed(`revocation.${found.what}`, { date: isoDay(found.entry.date) });
    case 'revoked-by-defect-list':
      return failed('revocation.defect-list');
    case 'good':
      return successful('revocation.good', { date: isoDay(found.crl.thisUpdate) });
    default:
      if (policy.revocation === 'waive') return notSupported('revocation.waived', { state });
      if (found.status === 'no-crl') return undetermined('revocation.no-crl', { state });
      return undetermined('revocation.stale', {
        state,
        from: isoDay(found.crl.thisUpdate),
        to: isoDay(crlExpiry(found.crl)),
      });
  }
}
