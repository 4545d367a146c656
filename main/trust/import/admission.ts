import type { NewRoot, SkippedEntry, TrustOrigin } from '../../../shared/trust';
import { VidimusError } from '../../common/errors';
import { certificateKey, isSignedBy, type Certificate } from '../../pki/certificate';
import { EntrySet, keyOf, TERM, type Entry } from '../entry';
import { TrustView, type IssuerFinding } from '../trust-view';

/** A reason to leave one item out. The import goes on with the others. */
export function refusal(code: string, reason: string): VidimusError {
  return new VidimusError(code, reason, 'Get the file again from its publisher.');
}

/** In the order in which they are decided, so that the user is asked as little as possible. */
export const STAGES = ['export', 'root', 'list', 'link', 'crl'] as const;

/** An item on its way in. Both methods throw a `refusal` to have it skipped. */
export interface Candidate {
  source: string;
  subject: string;
  /** Takes it in if what is trusted by now vouches for it. False leaves it waiting. */
  tryAdmit(): boolean;
  /** The last resort, once nothing else can come in by itself: asks the user, or refuses. */
  decide(): void;
  /** The state whose CSCA could vouch for it. */
  country: string;
  stage: (typeof STAGES)[number];
  /** Within a stage, lower is decided first. */
  order: number;
}

/** The state of one import: what was trusted before, and what has come in or been left out since. */
export class Admission {
  readonly admitted = new EntrySet();
  readonly skipped: SkippedEntry[] = [];
  readonly asked = new Map<string, NewRoot & { confirmed: boolean }>();

  constructor(
    private readonly base: TrustView,
    private readonly confirm: (root: NewRoot) => boolean,
    readonly now: Date,
  ) {}

  /** A fresh one each time, because a view remembers its answers. */
  get view(): TrustView {
    return new TrustView([...this.base.sources, this.admitted]);
  }

  origin(source: string, via: TrustOrigin['via'], voucher?: string): TrustOrigin {
    return { source, at: this.now.toISOString(), via, ...(voucher !== undefined && { voucher }) };
  }

  ask(root: NewRoot): boolean {
    const earlier = this.asked.get(root.fingerprint);
    const confirmed = earlier?.confirmed ?? this.confirm(root);
    this.asked.set(root.fingerprint, {
      ...root,
      brings: root.brings + (earlier?.brings ?? 0),
      confirmed,
    });
    return confirmed;
  }

  /** Runs `step`, and records its refusal. True unless the step returned false. */
  attempt(item: { source: string; subject?: string }, step: () => unknown): boolean {
    try {
      return step() !== false;
    } catch (error) {
      if (!(error instanceof VidimusError)) throw error;
      const { source, subject } = item;
      this.skipped.push({
        source,
        ...(subject && { subject }),
        code: error.code,
        reason: error.message,
      });
      return true;
    }
  }

  /** The certificates of a key that count. */
  trusted(key: string): Entry[] {
    return this.view.find(TERM.cscaKey(key)).filter(({ standing }) => !standing);
  }

  refuseIfDistrusted(certificate: Certificate): void {
    const entries = this.view.find(TERM.cscaKey(keyOf(certificate)));
    if (entries.some(({ standing }) => standing === 'distrusted')) {
      throw refusal('distrusted', `The key of ${certificate.subject.label} is distrusted here.`);
    }
  }

  /** Whether the user confirmed this key, or one from which links lead to it. */
  isConfirmed(key: string): boolean {
    const keys = new Set([key]);
    for (const each of keys) {
      for (const { via, voucher } of this.trusted(each).flatMap(({ origins }) => origins)) {
        if (via === 'confirmed') return true;
        if (via === 'signature' && voucher) keys.add(voucher);
      }
    }
    return false;
  }

  /** The trusted issuer, or undefined if it is not known. Refuses every other finding. */
  issuerOf(certificate: Certificate, what: string) {
    const { view } = this;
    const anchors = trustedAnchors(view.issuerOf(certificate), what);
    if (anchors && view.revocationOf(certificate, this.now).status.startsWith('revoked')) {
      throw refusal('revoked', `${what} or its issuer has been revoked.`);
    }
    return anchors;
  }
}

export function trustedAnchors(finding: IssuerFinding, what: string) {
  if (finding.status === 'trusted') return finding.anchors;
  if (finding.status === 'unknown') return undefined;
  if (finding.status === 'unusable') throw finding.error;
  const { certificate } = finding.anchor;
  if (finding.status === 'forged') throw forged(what, certificate);
  throw refusal(
    'distrusted',
    `${what} is signed by ${certificate.subject.label}, which is distrusted here.`,
  );
}

export function forged(what: string, { subject }: Certificate): VidimusError {
  return refusal(
    'bad-signature',
    `${what} claims to come from ${subject.label}, but its signature does not verify.`,
  );
}

/** By its identifiers alone, without checking a signature. */
export function claimsToBeRoot({
  authorityKeyId,
  subjectKeyId,
  issuer,
  subject,
}: Certificate): boolean {
  if (authorityKeyId && subjectKeyId) return authorityKeyId === subjectKeyId;
  return issuer.canonical === subject.canonical;
}

export function isSelfSigned(certificate: Certificate): boolean {
  const sameName = certificate.issuer.canonical === certificate.subject.canonical;
  return (
    (sameName || claimsToBeRoot(certificate)) &&
    isSignedBy(certificate, certificateKey(certificate))
  );
}

export function question(
  why: NewRoot['why'],
  source: string,
  { fingerprint, subject }: Certificate,
  brings = 1,
): NewRoot {
  return { fingerprint, why, source, subject: subject.text, country: subject.country, brings };
}
