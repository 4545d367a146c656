import type { TrustKind, TrustListing, TrustOrigin } from '../../shared/trust';
import { keyFingerprint } from '../crypto/public-key';
import { certificateKey, type Certificate } from '../pki/certificate';
import { crlExpiry, type Crl } from '../pki/crl';
import type { CvCertificate } from '../pki/cv-certificate';
import type { Name } from '../pki/name';
import type { SignerIdentifier } from '../pki/signed-data';
import { canonicalSerial } from '../pki/x509';

/** A stored object, with the facts that spare a lookup or a listing from parsing it. */
export interface Entry extends Omit<TrustListing, 'status'> {
  bytes: Uint8Array;
  /** What it is found by. */
  terms: string[];
  /** Of a CSCA certificate: the fingerprint of its key, which roots and links share. */
  key?: string;
  /** Set where it does not count. */
  standing?: 'distrusted' | 'suspended';
}

/** Where entries are found: the store's file, or memory. */
export interface EntrySource {
  find(term: string): readonly Entry[];
}

export const TERM = {
  kind: (kind: TrustKind) => kind,
  country: (kind: TrustKind, country: string) => `${kind} country ${country}`,
  keyId: (kind: TrustKind, keyId: string) => `${kind} id ${keyId}`,
  cscaName: (name: Name) => `csca name ${name.canonical}`,
  cscaKey: (key: string) => `csca key ${key}`,
  /** By serial number alone, because documents misspell the issuer. */
  signer: (id: SignerIdentifier) =>
    'keyId' in id ? `signer id ${id.keyId}` : `signer serial ${canonicalSerial(id.serialHex)}`,
};

function named({ country, text, label }: Name) {
  return { country, subject: text, label };
}

function certificateFacts(certificate: Certificate, origin: TrustOrigin) {
  return {
    ...named(certificate.subject),
    id: certificate.fingerprint,
    bytes: certificate.raw,
    validFrom: certificate.notBefore.toISOString(),
    validUntil: certificate.notAfter.toISOString(),
    origins: [origin],
  };
}

/** Throws if the key cannot be used. */
export function keyOf(certificate: Certificate): string {
  return keyFingerprint(certificateKey(certificate));
}

export function cscaEntry(certificate: Certificate, origin: TrustOrigin, root: boolean): Entry {
  const { subject, subjectKeyId } = certificate;
  const key = keyOf(certificate);
  return {
    ...certificateFacts(certificate, origin),
    kind: 'csca',
    form: root ? 'root' : 'link',
    key,
    terms: [
      TERM.cscaKey(key),
      TERM.cscaName(subject),
      TERM.country('csca', subject.country),
      ...(subjectKeyId ? [TERM.keyId('csca', subjectKeyId)] : []),
    ],
  };
}

export function signerEntry(certificate: Certificate, origin: TrustOrigin): Entry {
  const { issuer, subject, subjectKeyId: keyId } = certificate;
  return {
    ...certificateFacts(certificate, origin),
    kind: 'signer',
    form: 'signer',
    country: issuer.country || subject.country,
    terms: [TERM.signer(certificate), ...(keyId ? [TERM.signer({ keyId })] : [])],
  };
}

export function crlEntry(crl: Crl, origin: TrustOrigin): Entry {
  return {
    ...named(crl.issuer),
    id: crl.fingerprint,
    kind: 'crl',
    form: 'crl',
    bytes: crl.raw,
    validFrom: crl.thisUpdate.toISOString(),
    validUntil: crlExpiry(crl).toISOString(),
    entries: crl.revoked.length,
    origins: [origin],
    terms: [TERM.country('crl', crl.issuer.country)],
  };
}

export function cvcEntry(certificate: CvCertificate, origin: TrustOrigin): Entry {
  const { chr, car, role } = certificate;
  const cvca = car === chr ? 'cvca' : 'cvca-link';
  return {
    id: certificate.fingerprint,
    kind: 'cvc',
    form: role === 'cvca' ? cvca : role === 'terminal' ? role : 'dv',
    country: chr.slice(0, 2).toUpperCase(),
    subject: chr,
    label: chr,
    bytes: certificate.raw,
    validFrom: `${certificate.effective}T00:00:00.000Z`,
    validUntil: `${certificate.expires}T23:59:59.999Z`,
    origins: [origin],
    terms: [TERM.kind('cvc')],
  };
}

export function defectsEntry(
  list: Pick<Entry, 'id' | 'bytes' | 'form' | 'entries'> & { signedAt: Date | undefined },
  signer: Certificate,
  origin: TrustOrigin,
): Entry {
  const { signedAt = signer.notBefore, ...facts } = list;
  return {
    ...named(signer.subject),
    ...facts,
    kind: 'defects',
    country: signer.issuer.country,
    validFrom: signedAt.toISOString(),
    validUntil: null,
    origins: [origin],
    terms: [TERM.kind('defects')],
  };
}

/** Entries in memory. */
export class EntrySet implements EntrySource {
  private readonly byId = new Map<string, Entry>();
  private readonly byTerm = new Map<string, Entry[]>();

  constructor(entries: Iterable<Entry> = []) {
    for (const entry of entries) this.add(entry);
  }

  get entries(): Entry[] {
    return [...this.byId.values()];
  }

  find(term: string): readonly Entry[] {
    return this.byTerm.get(term) ?? [];
  }

  /** False if it was there already; then it only gains the origins that are new. */
  add(entry: Entry): boolean {
    // A certificate that was filed as a signer may yet turn out to be a CSCA's.
    const identity = `${entry.kind} ${entry.id}`;
    const known = this.byId.get(identity);
    if (known) {
      const grounds = ({ via, voucher = '' }: TrustOrigin) => via + voucher;
      // That a certificate's own key is trusted says nothing new about one that is stored.
      const had = [...known.origins.map(grounds), `signature${known.key ?? ''}`];
      known.origins.push(...entry.origins.filter((it) => !had.includes(grounds(it))));
      if (entry.standing === 'distrusted') known.standing = entry.standing;
      return false;
    }
    this.byId.set(identity, entry);
    for (const term of entry.terms) {
      const found = this.byTerm.get(term);
      if (found) found.push(entry);
      else this.byTerm.set(term, [entry]);
    }
    return true;
  }
}
