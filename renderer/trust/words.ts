import { countryName } from '../../shared/countries';
import { TRUST_KINDS, type TrustKind } from '../../shared/trust';
import { language } from '../frame/i18n';
import { t } from './messages';

const names = new Map<string, string>();

export function stateName(code: string): string {
  if (!code) return t('noState');
  const key = `${language.value} ${code}`;
  const name = names.get(key) ?? countryName(code, language.value);
  names.set(key, name);
  return name;
}

/** Such as `588 CSCA certificates, 7 CRLs`. */
export function describeCounts(counts: Record<TrustKind, number>): string {
  const kinds = TRUST_KINDS.filter((kind) => counts[kind] > 0);
  return (
    kinds.map((kind) => t(`count.${kind}`, { count: counts[kind] })).join(', ') || t('nothing')
  );
}
