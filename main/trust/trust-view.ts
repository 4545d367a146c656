import type { TrustOrigin } from '../../shared/trust';
import { VidimusError } from '../common/errors';
import { equalPublicKeys } from '../crypto/public-key';
import { certificateKey, parseCertificate, type Certificate } from '../pki/certificate';
import { crlExpiry, parseCrl, type Crl, type RevokedEntry } from '../pki/crl';
import { parseCvCertificate, type CvCertificate } from '../pki/cv-certificate';
import { concerns, defectEntries, type Defect, type DocumentIdentity } from '../pki/lists';
import type { Name } from '../pki/name';
import { parseSignedData, type SignerIdentifier } from '../pki/signed-data';
import { canonicalSerial, isSignedBy } from '../pki/x509';
import { TERM, type Entry, type EntrySource } from './entry';
import { Lineages } from './lineage';

/** A CSCA certificate in the store. Whether it is a root or a link, its key is the anchor. */
export interface Anchor {
  certificate: Certificate;
  /** The fingerprint of the key. */
  key: string;
  origins: readonly TrustOrigin[];
}

export type IssuerFinding =
  /** Every trusted certificate of the key that signed, the one valid for longest first. */
  | { status: 'trusted'; anchors: [Anchor, ...Anchor[]] }
  /** It is signed by a key that was distrusted, or that rests only on such a key. */
  | { status: 'distrusted'; anchor: Anchor }
  /** It names the key of `anchor` as its issuer's, and does not verify under it. */
  | { status: 'forged'; anchor: Anchor }
  /** Its issuer may be at hand, but its signature algorithm is not one that can be checked. */
  | { status: 'unusable'; error: VidimusError }
  | { status: 'unknown' };

export type RevocationFinding =
  /** Listed, whatever the date: a stolen key can sign with any date. `csca`: its issuer is listed. */
  | { status: 'revoked'; what: 'signer' | 'csca'; crl: Crl; entry: RevokedEntry }
  | { status: 'revoked-by-defect-list'; defect: Defect }
  | { status: 'good'; crl: Crl }
  /** Not listed, but no complete CRL vouches for that time. `crl` is the latest. */
  | { status: 'stale'; crl: Crl }
  | { status: 'no-crl' };

/** Each stored object is parsed at most once, and only when it is asked for. */
function parsedOnce<T extends object>(parse: (bytes: Uint8Array) => T): (entry: Entry) => T {
  const parsed = new WeakMap<Entry, T>();
  return (entry) => {
    const value = parsed.get(entry) ?? parse(entry.bytes);
    parsed.set(entry, value);
    return value;
  };
}

const certificateOf = parsedOnce(parseCertificate);
const cvCertificateOf = parsedOnce(parseCvCertificate);
const defectsOf = parsedOnce((bytes) => defectEntries(parseSignedData(bytes)));
const crlOf = parsedOnce((bytes) => {
  const crl = parseCrl(bytes);
  const listed = crl.revoked.filter(({ reason }) => reason !== 'removeFromCRL');
  return { crl, bySerial: new Map(listed.map((it) => [canonicalSerial(it.serialHex), it])) };
});

function anchorOf(entry: Entry): Anchor {
  return { certificate: certificateOf(entry), key: entry.key ?? '', origins: entry.origins };
}

/**
 * Whether a CRL that does not list the signer shows that it was good at that time. One issued later
 * does too, if the signer had not yet expired and so could not have been dropped from it, and if it
 * was not dated ahead when it came in.
 */
function clears(
  { crl, origins }: { crl: Crl; origins: readonly TrustOrigin[] },
  signer: Certificate,
  at: Date,
): boolean {
  if (!crl.complete || at > crlExpiry(crl)) return false;
  const wasIssued = origins.some((it) => crl.thisUpdate <= new Date(it.at));
  return crl.thisUpdate <= at || (wasIssued && crl.thisUpdate <= signer.notAfter);
}

const REMEMBERED_SIGNERS = 10_000;

/** What is trusted, for the judge to ask. It never changes, and it needs no waiting. */
export class TrustView {
  private readonly issuers = new Map<string, IssuerFinding>();
  private readonly lineages = new Map<string, Lineages>();

  /** With no sources it trusts nothing. See `loadTrust` and `withTrustFiles`. */
  constructor(readonly sources: readonly EntrySource[] = []) {}

  find(term: string): Entry[] {
    return this.sources.flatMap((source) => source.find(term));
  }

  private counting(term: string): Entry[] {
    return this.find(term).filter(({ standing }) => !standing);
  }

  /** The trusted certificates of a state, by its two letters. */
  anchors(country: string): Anchor[] {
    return this.counting(TERM.country('csca', country)).map(anchorOf);
  }

  /** Stored signers that `id` may mean. Being stored does not make them trusted. */
  signers(id: SignerIdentifier): Certificate[] {
    return this.find(TERM.signer(id)).map(certificateOf);
  }

  cvCertificates(): CvCertificate[] {
    return this.find(TERM.kind('cvc')).map(cvCertificateOf);
  }

  /**
   * The CSCA key that signed `certificate`. The path ends there, and dates, countries and the
   * certificate's purpose are for the caller to weigh.
   */
  issuerOf(certificate: Certificate): IssuerFinding {
    let finding = this.issuers.get(certificate.fingerprint);
    if (!finding) {
      finding = this.signerOf(certificate);
      if (this.issuers.size >= REMEMBERED_SIGNERS) this.issuers.clear();
      this.issuers.set(certificate.fingerprint, finding);
    }
    return finding;
  }

  /** Goes by key identifier, then by name, and failing an identifier by the issuer's state. */
  signerOf(signed: Certificate | Crl): IssuerFinding {
    const { authorityKeyId, issuer } = signed;
    const claimed = authorityKeyId ? this.find(TERM.keyId('csca', authorityKeyId)) : [];
    const searches = [
      () => claimed,
      () => this.find(TERM.cscaName(issuer)),
      () =>
        authorityKeyId && !('revoked' in signed)
          ? []
          : this.find(TERM.country('csca', issuer.country)),
    ];
    const tried = new Set<string>();
    try {
      for (const search of searches) {
        for (const entry of search()) {
          const { certificate, key } = anchorOf(entry);
          // One modulus may come with two exponents, so the whole key says what has been tried.
          const encoded = Buffer.from(certificate.subjectPublicKeyInfo).toString('latin1');
          if (tried.has(encoded)) continue;
          tried.add(encoded);
          if (isSignedBy(signed, certificateKey(certificate)))
            return this.standingOf(key, entry, signed);
        }
      }
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      return { status: 'unusable', error };
    }
    // Short key identifiers are counters, which two CSCAs may share by chance.
    const impersonated = claimed.find(
      ({ country }) => country === issuer.country || (authorityKeyId ?? '').length >= 16,
    );
    return impersonated
      ? { status: 'forged', anchor: anchorOf(impersonated) }
      : { status: 'unknown' };
  }

  private standingOf(key: string, found: Entry, signed: Certificate | Crl): IssuerFinding {
    const entries = this.find(TERM.cscaKey(key));
    const publicKey = certificateKey(certificateOf(found));
    const usable = entries.filter(
      (it) => !it.standing && equalPublicKeys(certificateKey(certificateOf(it)), publicKey),
    );
    // Anyone can put another's key into a certificate, so those of the issuer's own state lead.
    const own = usable.filter(({ country }) => country === signed.issuer.country);
    const [first, ...others] = (own.length > 0 ? own : usable)
      .map(anchorOf)
      .sort((a, b) => b.certificate.notAfter.getTime() - a.certificate.notAfter.getTime());
    return !first || entries.some(({ standing }) => standing === 'distrusted')
      ? { status: 'distrusted', anchor: anchorOf(found) }
      : { status: 'trusted', anchors: [first, ...others] };
  }

  /**
   * Doc 9303-12 has one CRL for a state, under any of its keys and names. The state is that of the
   * CSCA that really signed, so a certificate cannot dodge its CRL by naming another.
   */
  revocationOf(signer: Certificate, at: Date): RevocationFinding {
    const issuer = this.issuerOf(signer);
    const anchors = issuer.status === 'trusted' ? issuer.anchors.map((it) => it.certificate) : [];
    const country = anchors[0]?.subject.country ?? signer.issuer.country;
    const isOwn = ({ crl }: { crl: Crl }) => !anchors[0] || this.speaksFor(crl, anchors[0].subject);
    const all = this.counting(TERM.country('crl', country))
      .map((entry) => ({ ...crlOf(entry), origins: entry.origins }))
      .sort((a, b) => b.crl.thisUpdate.getTime() - a.crl.thisUpdate.getTime());
    const own = all.filter(isOwn);
    // Short serial numbers are counters, which each CSCA starts anew. A long one is nobody else's.
    const lists = canonicalSerial(signer.serialHex).length >= 15 ? all : own;

    for (const [index, { crl, bySerial }] of lists.entries()) {
      const entry = bySerial.get(canonicalSerial(signer.serialHex));
      const later = lists.slice(0, index).map((it) => it.crl);
      const lifted =
        entry?.reason === 'certificateHold' &&
        later.some((it) => it.complete && it.issuer.canonical === crl.issuer.canonical);
      if (entry && !lifted) return { status: 'revoked', what: 'signer', crl, entry };

      // A state may withdraw one certificate of a key and keep the key, so all must be listed.
      const withdrawn = anchors.map((it) =>
        it.issuer.canonical === crl.issuer.canonical
          ? bySerial.get(canonicalSerial(it.serialHex))
          : undefined,
      );
      const compromised = withdrawn.find((it) => it?.reason?.endsWith('Compromise'));
      const listed = compromised ?? (withdrawn.every(Boolean) ? withdrawn[0] : undefined);
      if (listed) return { status: 'revoked', what: 'csca', crl, entry: listed };
    }
    const defect = this.defectsOf(signer).find(({ type }) => type === 'signer-revoked');
    if (defect) return { status: 'revoked-by-defect-list', defect };

    const clearing = own.find((it) => clears(it, signer, at));
    if (clearing) return { status: 'good', crl: clearing.crl };
    return own[0] ? { status: 'stale', crl: own[0].crl } : { status: 'no-crl' };
  }

  /** False only for the CRL of another CSCA that the state runs beside this one. */
  private speaksFor({ issuer }: Crl, csca: Name): boolean {
    if (issuer.canonical === csca.canonical) return true;
    const lineages = this.lineages.get(csca.country) ?? new Lineages(this.anchors(csca.country));
    this.lineages.set(csca.country, lineages);
    return !lineages.runSideBySide(issuer, csca);
  }

  /** What defect and deviation lists know against a signer's documents. It never excuses a failure. */
  defectsOf(signer: Certificate, document?: DocumentIdentity): Defect[] {
    return this.counting(TERM.kind('defects'))
      .filter(({ form, country }) => form === 'defect-list' || country === signer.issuer.country)
      .flatMap(defectsOf)
      .filter((entry) => concerns(entry, signer, document))
      .flatMap(({ defects }) => defects);
  }
}
