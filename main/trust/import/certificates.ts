import type { TrustOrigin } from '../../../shared/trust';
import { roleOf, type Certificate } from '../../pki/certificate';
import { cvStanding } from '../../pki/cv-chain';
import { crlEntry, cscaEntry, cvcEntry, keyOf } from '../entry';
import {
  claimsToBeRoot,
  isSelfSigned,
  question,
  refusal,
  trustedAnchors,
  type Admission,
  type Candidate,
} from './admission';
import type { ItemOf } from './recognise';

/** An old root may say nothing at all about its purpose; a link or a signer is never taken on that. */
export function mayBeCsca(certificate: Certificate): boolean {
  const silent = certificate.keyUsage === undefined && certificate.ca === undefined;
  return roleOf(certificate) === 'csca' || (silent && claimsToBeRoot(certificate));
}

export function requireCountry({ subject }: Certificate): void {
  if (!subject.country) throw refusal('no-country', 'It does not name one state, as a CSCA must.');
}

/** A root or a link certificate. */
export function cscaCandidate(admission: Admission, item: ItemOf<'certificate'>): Candidate {
  const { source, certificate } = item;
  const { subject } = certificate;
  requireCountry(certificate);
  const key = keyOf(certificate);
  const root = isSelfSigned(certificate);
  const admit = (via: TrustOrigin['via'], voucher?: string) => {
    admission.admitted.add(cscaEntry(certificate, admission.origin(source, via, voucher), root));
    return true;
  };
  // Short of CA:TRUE, only the key usage of a CSCA and no other rules out a careless signer's.
  const { ca, keyUsage } = certificate;
  const plainlyCa = ca
    ? (keyUsage?.includes('keyCertSign') ?? true)
    : keyUsage?.join() === 'keyCertSign,cRLSign';

  return {
    source,
    subject: subject.text,
    country: certificate.issuer.country,
    stage: root ? 'root' : 'link',
    order: certificate.notBefore.getTime(),
    tryAdmit() {
      admission.refuseIfDistrusted(certificate);
      const sameKey = admission.trusted(key).filter(({ country }) => country === subject.country);
      const known = sameKey.some(({ id }) => id === certificate.fingerprint);
      if (known || (root && sameKey.length > 0)) return admit('signature', key);
      const [issuer] = root ? [] : (admission.issuerOf(certificate, 'The link certificate') ?? []);
      if (!issuer) return false;
      const from = issuer.certificate.subject.country;
      if (from !== subject.country) {
        throw refusal(
          'wrong-country',
          `It claims to be a CSCA of ${subject.country}, but a CSCA of ${from} signed it.`,
        );
      }
      return plainlyCa && admit('signature', issuer.key);
    },
    decide() {
      if (!root && claimsToBeRoot(certificate)) {
        throw refusal(
          'bad-signature',
          'Its signature verifies neither under its own key nor under a trusted one.',
        );
      }
      if (admission.ask(question(root ? 'root' : 'link-without-issuer', source, certificate))) {
        admit('confirmed');
      }
    },
  };
}

export function crlCandidate(admission: Admission, { source, crl }: ItemOf<'crl'>): Candidate {
  const { country, text } = crl.issuer;
  return {
    source,
    subject: text,
    country,
    stage: 'crl',
    order: 0,
    tryAdmit() {
      const [signer] = trustedAnchors(admission.view.signerOf(crl), 'The CRL') ?? [];
      if (!signer) return false;
      const from = signer.certificate.subject.country;
      if (from !== country) {
        throw refusal(
          'wrong-country',
          `It claims to be a CRL of ${country}, but a CSCA of ${from} signed it.`,
        );
      }
      admission.admitted.add(crlEntry(crl, admission.origin(source, 'signature', signer.key)));
      return true;
    },
    decide() {
      throw refusal(
        'issuer-unknown',
        `No trusted CSCA of ${country || 'its state'} signed this CRL. Import the CSCA or a master list first.`,
      );
    },
  };
}

/** The chip decides whom to believe, so these need no confirmation. A provably bad one stays out. */
export function admitCvCertificates(admission: Admission, items: ItemOf<'cvc'>[]): void {
  if (items.length === 0) return;
  const pool = [...admission.view.cvCertificates(), ...items.map((it) => it.certificate)];
  for (const { source, certificate } of items) {
    admission.attempt({ source, subject: certificate.chr }, () => {
      const standing = cvStanding(certificate, pool);
      if (standing.status === 'bad-signature' && standing.certificate === certificate) {
        throw refusal(
          'bad-signature',
          `Its signature does not verify under the key of ${certificate.car}.`,
        );
      }
      admission.admitted.add(cvcEntry(certificate, admission.origin(source, 'file')));
    });
  }
}
