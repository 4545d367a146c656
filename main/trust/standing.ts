import type { TrustOrigin } from '../../shared/trust';
import type { Entry } from './entry';

/**
 * Works out what counts. Distrust holds for a key in every certificate that carries it, and
 * suspends whatever came in on that key's word alone: links, the content of lists, and CRLs.
 */
export function settle(entries: Entry[]): Entry[] {
  const anchors = entries.filter(({ kind }) => kind === 'csca');
  const distrusted = new Set(
    anchors.flatMap((it) => (it.standing === 'distrusted' ? [it.key] : [])),
  );
  const trusted = new Set<string | undefined>();
  const supported = ({ origins }: Entry) =>
    origins.some(({ voucher }) => voucher === undefined || trusted.has(voucher));

  for (let before = -1; trusted.size > before;) {
    before = trusted.size;
    for (const anchor of anchors) {
      if (!distrusted.has(anchor.key) && supported(anchor)) trusted.add(anchor.key);
    }
  }
  for (const entry of entries) {
    if (entry.kind === 'csca' && distrusted.has(entry.key)) entry.standing = 'distrusted';
    else if (supported(entry)) delete entry.standing;
    else entry.standing = 'suspended';
  }
  return entries;
}

/**
 * Removal is housekeeping, not distrust: what a CSCA vouched for keeps the grounds on which that
 * CSCA was trusted. Only its CRLs stop counting, once no certificate of its key is left.
 */
export function without(entries: Entry[], removed: Entry): Entry[] {
  const rest = entries.filter((it) => it !== removed);
  if (removed.kind !== 'csca') return rest;
  const grounds = removed.origins.filter(({ voucher }) => voucher !== removed.key);
  const siblings = rest.filter(({ key }) => key === removed.key);
  for (const sibling of siblings) sibling.origins.push(...grounds);
  if (siblings.length > 0) return rest;

  const inherit = ({ voucher, ...origin }: TrustOrigin): TrustOrigin[] =>
    voucher === removed.key
      ? grounds.map((it) => ({ ...origin, ...(it.voucher && { voucher: it.voucher }) }))
      : [{ ...origin, ...(voucher && { voucher }) }];
  for (const entry of rest)
    if (entry.kind !== 'crl') entry.origins = entry.origins.flatMap(inherit);
  return rest;
}
