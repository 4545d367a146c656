import type { TrustOrigin } from '../../../shared/trust';
import { VidimusError } from '../../common/errors';
import { fingerprint } from '../../crypto/hash';
import {
  certificateKey,
  isSignedBy,
  parseCertificate,
  roleOf,
  type Certificate,
  type CertificateRole,
} from '../../pki/certificate';
import { defectEntries, masterListEntries, type ListKind } from '../../pki/lists';
import { verifySignedData, type SignedData } from '../../pki/signed-data';
import { cscaEntry, defectsEntry, keyOf, type Entry } from '../entry';
import {
  claimsToBeRoot,
  forged,
  question,
  refusal,
  type Admission,
  type Candidate,
} from './admission';
import { mayBeCsca, requireCountry } from './certificates';
import type { ItemOf } from './recognise';

/** Germany signs its defect list with a Master List Signer's certificate. */
function maySign(role: CertificateRole, kind: ListKind): boolean {
  if (role === 'csca' || role === 'master-list-signer') return true;
  return kind !== 'master-list' && role.endsWith('list-signer');
}

/** Throws a refusal unless the signature holds. */
export function signerOfList(admission: Admission, list: SignedData): Certificate {
  const finding = verifySignedData(list, (id) => admission.view.signers(id));
  if (finding.status === 'valid') return finding.signer;
  if (finding.status === 'unusable') throw finding.error;
  if (finding.status === 'no-signer') {
    throw refusal(
      'signer-unknown',
      "The list's signature cannot be checked: its signer's certificate is missing.",
    );
  }
  throw refusal(
    'bad-signature',
    finding.status === 'content-altered'
      ? "The list's signature does not verify: its content was changed after it was signed."
      : `The list's signature does not verify under the key of ${finding.signer.subject.label}.`,
  );
}

export function defectListEntry(
  list: SignedData,
  kind: ListKind,
  signer: Certificate,
  origin: TrustOrigin,
): Entry {
  const facts = {
    id: fingerprint(list.raw),
    bytes: list.raw,
    form: kind === 'deviation-list' ? kind : ('defect-list' as const),
    entries: defectEntries(list).length,
    signedAt: list.signerInfos[0]?.signingTime,
  };
  return defectsEntry(facts, signer, origin);
}

/**
 * The CSCA that the list itself offers as its signer's issuer, a root for preference. Throws a
 * refusal if the signer names one of them by key and does not verify under it.
 */
function offeredAuthority(signer: Certificate, offered: Certificate[]): Certificate | undefined {
  const issued = (issuer: Certificate) => {
    try {
      return isSignedBy(signer, certificateKey(issuer));
    } catch (error) {
      if (error instanceof VidimusError) return false;
      throw error;
    }
  };
  const named = offered
    .filter((it) => mayBeCsca(it) && it.subject.country === signer.issuer.country)
    .filter((it) => !signer.authorityKeyId || it.subjectKeyId === signer.authorityKeyId)
    .sort((a, b) => Number(claimsToBeRoot(b)) - Number(claimsToBeRoot(a)));
  const authority = named.find(issued);
  if (!authority && named[0] && signer.authorityKeyId) throw forged("The list's signer", named[0]);
  return authority;
}

/**
 * A list speaks for other states too, so it comes in unasked only under a CSCA that the user
 * confirmed. One that is trusted on another list's word must not bring in roots of its own choice.
 * A deviation list speaks for its own state alone.
 */
export function listCandidate(admission: Admission, item: ItemOf<'list'>): Candidate {
  const { source, kind, list } = item;
  const signer = signerOfList(admission, list);
  const entitled = maySign(roleOf(signer), kind);
  const raws = kind === 'master-list' ? masterListEntries(list) : [];

  const members: { source: string; certificate: Certificate }[] = [];
  for (const [index, raw] of raws.entries()) {
    const place = { source: `${source}, certificate ${index + 1}` };
    admission.attempt(place, () => members.push({ ...place, certificate: parseCertificate(raw) }));
  }

  /** Only the signed content comes in, never the certificates that merely travel with the signature. */
  const admit = (authority: string, confirmed?: Certificate) => {
    const listed = new Set<string>();
    const accepted = members.filter(({ source: place, certificate }) => {
      admission.attempt({ source: place, subject: certificate.subject.text }, () => {
        if (!mayBeCsca(certificate)) throw refusal('not-a-csca', 'It is not a CSCA certificate.');
        requireCountry(certificate);
        admission.refuseIfDistrusted(certificate);
        listed.add(certificate.fingerprint).add(keyOf(certificate));
      });
      return listed.has(certificate.fingerprint);
    });
    const anchored = listed.has(authority) || admission.trusted(authority).length > 0;
    const origin = admission.origin(source, 'list', anchored ? authority : undefined);
    if (kind !== 'master-list') admission.admitted.add(defectListEntry(list, kind, signer, origin));
    for (const { certificate } of accepted) {
      const entry = cscaEntry(certificate, origin, claimsToBeRoot(certificate));
      // The list may hold the confirmed key only in a certificate other than the one shown.
      const standsIn = confirmed && !listed.has(confirmed.fingerprint) && entry.key === authority;
      if (standsIn || entry.id === confirmed?.fingerprint)
        entry.origins = [admission.origin(source, 'confirmed')];
      admission.admitted.add(entry);
    }
  };

  const trustedIssuer = () => {
    admission.refuseIfDistrusted(signer);
    const [issuer] = admission.issuerOf(signer, "The list's signer") ?? [];
    if (issuer && !entitled) {
      throw refusal(
        'not-a-list-signer',
        `${signer.subject.label} signed it, and its CSCA did not allow it to sign such lists.`,
      );
    }
    if (issuer && issuer.certificate.subject.country !== signer.issuer.country) {
      throw refusal(
        'wrong-country',
        `Its signer claims to be of ${signer.issuer.country}, but a CSCA of another state issued it.`,
      );
    }
    return issuer;
  };

  return {
    source,
    subject: signer.subject.text,
    country: signer.issuer.country,
    stage: 'list',
    order: -raws.length,
    tryAdmit() {
      const issuer = trustedIssuer();
      if (!issuer || (kind !== 'deviation-list' && !admission.isConfirmed(issuer.key)))
        return false;
      admit(issuer.key);
      return true;
    },
    decide() {
      const offered = [
        ...(trustedIssuer()
          ? admission.view.anchors(signer.issuer.country).map((it) => it.certificate)
          : []),
        ...list.certificates,
        ...members.map((it) => it.certificate),
      ];
      const authority = entitled ? offeredAuthority(signer, offered) : undefined;
      if (authority) admission.refuseIfDistrusted(authority);
      const why = authority ? 'list-authority' : 'list-signer';
      if (admission.ask(question(why, source, authority ?? signer, Math.max(raws.length, 1)))) {
        admit(keyOf(authority ?? signer), authority ?? signer);
      }
    },
  };
}
