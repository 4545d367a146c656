import type { TreeNode } from '../../shared/tree';
import type { TrustDetail, TrustListing } from '../../shared/trust';
import { parseCertificate } from '../pki/certificate';
import { parseCvCertificate } from '../pki/cv-certificate';
import { certificateTree, crlTree, cvCertificateTree, pkiTree, signedDataTree } from '../pki/tree';
import { EntrySet, TERM, type Entry } from './entry';
import { recognise, type TrustFile } from './import/recognise';
import { listEntries } from './listing';

/** Every object in a trust file of any form, as a tree. Empty if the file is not one. */
export function trustFileTrees(file: TrustFile): TreeNode[] {
  const items = [...recognise(file)];
  if (items.every(({ type }) => type === 'skipped')) return [];
  const pool = items.flatMap((item) => (item.type === 'cvc' ? [item.certificate] : []));
  return items.flatMap((item) => {
    switch (item.type) {
      case 'certificate':
        return certificateTree(item.certificate);
      case 'crl':
        return crlTree(item.crl);
      case 'list':
        return signedDataTree(item.list);
      case 'cvc':
        return cvCertificateTree(item.certificate, pool);
      case 'export':
        return item.content.flatMap(({ bytes }) => trustFileTrees({ name: item.source, bytes }));
      case 'skipped':
        return { label: item.source, value: item.reason };
    }
  });
}

/** The certificates that name `entry`'s issuer as their holder. This is for showing: nothing is verified. */
function issuersOf(entry: Entry, store: EntrySet): readonly Entry[] {
  if (entry.kind === 'cvc') {
    const { car } = parseCvCertificate(entry.bytes);
    return store
      .find(TERM.kind('cvc'))
      .filter(({ subject }) => subject === car && car !== entry.subject);
  }
  if (entry.kind === 'crl' || entry.kind === 'defects') {
    return entry.origins.flatMap(({ voucher = '' }) => store.find(TERM.cscaKey(voucher)));
  }
  if (entry.form === 'root') {
    return store.find(TERM.cscaKey(entry.key ?? '')).filter(({ form }) => form === 'link');
  }
  const { authorityKeyId, issuer } = parseCertificate(entry.bytes);
  const term = authorityKeyId ? TERM.keyId('csca', authorityKeyId) : TERM.cscaName(issuer);
  return store.find(term).filter(({ key }) => key !== entry.key);
}

/** Backwards through link certificates, as far as they go: the entry's issuer first. */
function lineageOf(entry: Entry, store: EntrySet): Entry[] {
  const lineage = [entry];
  for (const current of lineage) {
    const issuers = issuersOf(current, store).filter((it) => !lineage.includes(it));
    const next = issuers.find(({ form }) => form.endsWith('link')) ?? issuers[0];
    if (next) lineage.push(next);
  }
  return lineage.slice(1);
}

/** `entries` needs no signers but `entry` itself. */
export function describeEntry(entry: Entry, entries: readonly Entry[], at: Date): TrustDetail {
  const anchors = entries.filter((it) => it.kind !== 'signer' && it !== entry);
  const store = new EntrySet([entry, ...anchors]);
  const listings = new Map(listEntries(store.entries, at).map((it) => [it.id, it]));
  const listed = ({ id }: Entry) => listings.get(id) as TrustListing;
  const pool = () => store.find(TERM.kind('cvc')).map(({ bytes }) => parseCvCertificate(bytes));
  const tree =
    entry.kind === 'cvc'
      ? cvCertificateTree(parseCvCertificate(entry.bytes), pool())
      : pkiTree(entry.bytes);
  return {
    listing: listed(entry),
    lineage: lineageOf(entry, store).map(listed),
    fields: tree?.children ?? [],
  };
}
