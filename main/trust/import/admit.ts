import type { NewRoot } from '../../../shared/trust';
import { parseCertificate } from '../../pki/certificate';
import { parseCrl } from '../../pki/crl';
import { parseCvCertificate } from '../../pki/cv-certificate';
import { listKind } from '../../pki/lists';
import { parseSignedData } from '../../pki/signed-data';
import { crlEntry, cscaEntry, cvcEntry, signerEntry, TERM, type Entry } from '../entry';
import { settle } from '../standing';
import type { ExportedEntry } from '../store/export';
import type { TrustView } from '../trust-view';
import { Admission, claimsToBeRoot, STAGES, type Candidate } from './admission';
import { admitCvCertificates, crlCandidate, cscaCandidate, mayBeCsca } from './certificates';
import { defectListEntry, listCandidate, signerOfList } from './lists';
import type { Item, ItemOf } from './recognise';

/** An item as `admit` takes it. */
export type Prepared = Item | { type: 'signer'; source: string; entry: Entry };

/** A signer needs no check, so its parsed form can go at once: the PKD has tens of thousands. */
export function prepare(item: Item): Prepared {
  if (item.type !== 'certificate' || (!item.filedAsSigner && mayBeCsca(item.certificate)))
    return item;
  const { source, certificate } = item;
  const entry = signerEntry(certificate, { source, at: new Date().toISOString(), via: 'file' });
  return { type: 'signer', source, entry };
}

export interface AdmitOptions {
  /** Asked once for each root that nothing trusted vouches for. */
  confirm: (root: NewRoot) => boolean;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Decides what of `items` may be trusted beside `base`. The order of the items does not matter. */
export function admit(
  items: readonly Prepared[],
  base: TrustView,
  options: AdmitOptions,
): Admission {
  const admission = new Admission(base, options.confirm, new Date());
  let waiting: Candidate[] = [];
  const report = (seen: number) => options.onProgress?.(seen - waiting.length, items.length);

  for (const [index, item] of items.entries()) {
    const subject = item.type === 'certificate' ? item.certificate.subject.text : '';
    admission.attempt({ source: item.source, subject }, () => {
      const candidate = enter(admission, item.type === 'certificate' ? prepare(item) : item);
      if (candidate) waiting.push(candidate);
    });
    report(index + 1);
  }
  admitCvCertificates(
    admission,
    items.filter((item) => item.type === 'cvc'),
  );

  // Trying costs a signature check, so it is repeated only when the state has gained some trust.
  const triedWith = new Map<Candidate, number>();
  const settles = (candidate: Candidate) => {
    const anchors = admission.admitted.find(TERM.country('csca', candidate.country));
    const grounds = anchors.reduce((sum, { origins }) => sum + origins.length, 0);
    if (triedWith.get(candidate) === grounds) return false;
    triedWith.set(candidate, grounds);
    return admission.attempt(candidate, () => candidate.tryAdmit());
  };

  waiting.sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage) || a.order - b.order);
  while (waiting.length > 0) {
    const before = waiting.length;
    // CRLs go first, so that a revoked link or list signer is seen as such.
    waiting = waiting.filter((it) => it.stage !== 'crl' || !settles(it));
    waiting = waiting.filter((it) => it.stage === 'crl' || !settles(it));
    const next = waiting.length === before ? waiting.shift() : undefined;
    if (next) {
      admission.attempt(next, () => {
        if (!next.tryAdmit()) next.decide();
      });
    }
    report(items.length);
  }
  return admission;
}

/** Takes in what needs nobody's word, and returns what does. */
function enter(admission: Admission, item: Prepared): Candidate | undefined {
  switch (item.type) {
    case 'skipped':
      admission.skipped.push({ source: item.source, code: item.code, reason: item.reason });
      return undefined;
    case 'certificate':
      return cscaCandidate(admission, item);
    case 'signer':
      admission.admitted.add(item.entry);
      return undefined;
    case 'crl':
      return crlCandidate(admission, item);
    case 'list':
      return listCandidate(admission, item);
    case 'export':
      return exportCandidate(admission, item);
    case 'cvc':
      return undefined;
  }
}

/** An export is not signed: the user vouches for the whole file by its fingerprint. */
function exportCandidate(admission: Admission, item: ItemOf<'export'>): Candidate {
  const { source, fingerprint, content } = item;
  return {
    source,
    subject: '',
    country: '',
    stage: 'export',
    order: 0,
    tryAdmit: () => false,
    decide() {
      const root = { fingerprint, source, subject: source, country: '', brings: content.length };
      if (!admission.ask({ ...root, why: 'store-export' })) return;
      const entries: Entry[] = [];
      for (const [index, exported] of content.entries()) {
        admission.attempt({ source: `${source}, entry ${index + 1}` }, () => {
          const origins = exported.origins.map((it) => ({
            ...it,
            source: `${it.source} (through ${source})`,
          }));
          entries.push({ ...restore(admission, exported), origins });
        });
      }
      for (const entry of settle(entries)) admission.admitted.add(entry);
    },
  };
}

function restore(admission: Admission, { kind, bytes, distrusted }: ExportedEntry): Entry {
  const origin = admission.origin('', 'file');
  if (kind === 'signer') return signerEntry(parseCertificate(bytes), origin);
  if (kind === 'cvc') return cvcEntry(parseCvCertificate(bytes), origin);
  if (kind === 'crl') return crlEntry(parseCrl(bytes), origin);
  if (kind === 'defects') {
    const list = parseSignedData(bytes);
    return defectListEntry(
      list,
      listKind(list) ?? 'defect-list',
      signerOfList(admission, list),
      origin,
    );
  }
  const certificate = parseCertificate(bytes);
  if (!distrusted) admission.refuseIfDistrusted(certificate);
  const entry = cscaEntry(certificate, origin, claimsToBeRoot(certificate));
  return distrusted ? { ...entry, standing: 'distrusted' } : entry;
}
