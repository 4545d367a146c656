import { certificateCountries, isCertificateCountry } from '../../../../shared/countries';
import type { Facts } from '../facts';
import { failed, type Finding, gravest, successful, undetermined } from '../finding';
import type { SecurityObject } from '../security-object';

/** Do the document, its signer and the CSCA name the same state? */
export function checkCountry(facts: Facts): Finding {
  const findings = facts.securityObjects.map((object) => compare(facts, object));
  return facts.restingOnHolderData(gravest(findings) ?? undetermined('signer.unknown'));
}

function compare({ document, isIdCard }: Facts, { signer, csca }: SecurityObject): Finding {
  if (!signer) return undetermined('signer.unknown');
  // The names in a signer's certificate are its issuer's claim. Only the CSCA's own is trusted.
  const codes = [(csca?.subject ?? signer.issuer).country, signer.subject.country];
  const [authority = '', signerCountry = ''] = codes;
  const state = document?.issuingState;
  // An ID card tells its state only to a terminal with that right, and may name a place instead.
  const isStated = state !== undefined && !(isIdCard && !/^[A-Z]{1,3}$/.test(state));
  const allowed = isStated ? certificateCountries(state) : [authority];

  const foreign = codes.find((code) => isCertificateCountry(code) && !allowed.includes(code));
  if (foreign && allowed.some(isCertificateCountry)) {
    return failed('country.differs', { state: isStated ? state : authority, signer: foreign });
  }
  const unknown = allowed.length === 0 ? state : codes.find((code) => !isCertificateCountry(code));
  if (unknown === '' && allowed.length > 0) return undetermined('country.unnamed');
  if (unknown !== undefined) return undetermined('country.unknown-code', { code: unknown });
  if (!isStated && !isIdCard) return undetermined('holder.not-read');
  if (!csca) return undetermined('country.no-csca', { state: signerCountry });
  return successful(isStated ? 'country.agrees' : 'country.signer-agrees', { state: authority });
}
