import type { Facts } from '../facts';
import { aborted, type Finding, notSupported, successful } from '../finding';

/** Was the chip opened, and how? */
export function checkAccess({ evidence: { access, problem, recorded }, hasChip }: Facts): Finding {
  if (!access && problem) return aborted('access.refused', { cause: problem.message });
  if (!hasChip || !access) return notSupported('access.no-chip');
  const { protocol, password } = access;
  if (protocol === 'none') return notSupported('access.none');
  const values = { protocol, password: (password ?? 'mrz').toUpperCase() };
  return recorded ? notSupported('access.recorded', values) : successful('access.opened', values);
}
