import { validityAt } from '../../../pki/certificate';
import { failed, type Finding, isoDay, successful, undetermined } from '../finding';
import type { SecurityObject } from '../security-object';

/** Are the signer and the CSCA that issued it in date? What lies above that CSCA does not count. */
export function checkValidity({ signer, issuer, chain, csca }: SecurityObject, at: Date): Finding {
  if (!signer) return undetermined('signer.unknown');
  const period = { from: isoDay(signer.notBefore), to: isoDay(signer.notAfter) };
  const validity = validityAt(signer, at);
  if (validity !== 'valid') return failed(`validity.${validity}`, period);
  if (chain.key === 'chain.forged') return undetermined('signer.forged');

  const anchors = issuer?.status === 'trusted' ? issuer.anchors : [];
  if (csca && !anchors.some(({ certificate }) => validityAt(certificate, at) === 'valid')) {
    return failed('validity.csca', { from: isoDay(csca.notBefore), to: isoDay(csca.notAfter) });
  }
  return successful('validity.valid', period);
}
