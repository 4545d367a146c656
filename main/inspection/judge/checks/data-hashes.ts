import type { FileName } from '../../../lds/files';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, successful, undetermined } from '../finding';
import type { Integrity } from '../integrity';

/** A chip gains by withholding these: the holder's data, and the keys that would expose a copy. */
const NEVER_REFUSED = ['DG1', 'DG14', 'DG15'] as const;

/** Does every data group that was read match the signed hash, and is it listed? */
export function checkHashes(facts: Facts): Finding {
  const { evidence, integrity, isIdCard, hasChip, sod } = facts;
  const having = (state: Integrity) =>
    [...integrity].flatMap(([name, it]) => (it === state ? name : [])).join(', ');
  const [altered, unlisted, matching] = [having('altered'), having('unlisted'), having('matches')];

  if (altered) return failed('hashes.altered', { files: altered });
  if (unlisted) return failed('hashes.unlisted', { files: unlisted });
  if (having('unknown')) return undetermined(sod ? 'hashes.unknown-algorithm' : 'hashes.no-list');

  const expected = (name: FileName) =>
    hasChip && !evidence.files[name] && sod?.hashes.has(Number(name.slice(2)));
  const withheld = NEVER_REFUSED.filter((name) => expected(name) && name in evidence.refusedFiles);
  if (withheld.length > 0) return failed('hashes.withheld', { files: withheld.join(', ') });
  const missing = (['DG1', 'DG2'] as const).filter(expected);
  if (missing.length > 0) return undetermined('hashes.missing', { files: missing.join(', ') });

  if (!matching)
    return isIdCard ? notSupported('hashes.id-card') : undetermined('hashes.nothing-read');
  if ([...integrity.keys()].some((name) => facts.stateOf(name) === 'failed')) {
    return undetermined('hashes.list-not-authentic');
  }
  return successful('hashes.match', { files: matching });
}
