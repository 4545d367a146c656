import { equalBytes } from '../../../common/bytes';
import { infosOfKind, withPrivileged } from '../../../lds/security-infos';
import { notRun, provenWithKeyIn, unusableKey, withoutKeyFile } from '../chip-proof';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, undetermined } from '../finding';

const protocol = 'Chip Authentication';

/** Did the chip go on under keys that only the holder of a signed static key can derive? */
export function checkChipAuthentication(facts: Facts): Finding {
  const { evidence, isIdCard } = facts;
  const { ca, unusable } = evidence.proofs;
  const signedKeys = facts.signedInfos.flatMap(({ file, infos }) =>
    infosOfKind(withPrivileged(infos), 'chip-authentication-public-key').map(({ publicKey }) => ({
      file,
      publicKey,
    })),
  );
  // A passport's key must be in DG14: only that ties it to the data in EF.SOD. Version 2 takes its
  // key from the card's security object, which will do where EF.SOD promises no other.
  const inDg14 = signedKeys.filter(({ file }) => file === 'DG14');
  const promisesNone =
    inDg14.length === 0 && (!facts.sod?.hashes.has(14) || facts.stateOf('DG14') === 'verified');
  const keys = isIdCard || (ca?.version === 2 && promisesNone) ? signedKeys : inDg14;

  if (ca) {
    if (!ca.confirmed) return failed('chip.wrong-proof', { protocol });
    const isUsed = ({ publicKey }: (typeof keys)[number]) => equalBytes(publicKey, ca.publicKey);
    const key = keys.find(isUsed);
    if (!key) {
      const isCardsOwn = ca.version === 2 && signedKeys.some(isUsed);
      return isCardsOwn ? notRun(protocol) : failed('chip.unsigned-key', { protocol });
    }
    if (facts.hasDefect('ca-key-compromised')) return failed('chip.key-compromised', { protocol });
    return provenWithKeyIn(facts, key.file, protocol);
  }
  if (unusable?.ca) return unusableKey(unusable.ca, protocol);
  if (keys.length > 0) return notRun(protocol);
  if (isIdCard) return undetermined('id-card.no-rights');
  if (!evidence.files.DG14) return withoutKeyFile(facts, 'DG14', protocol);
  // A DG14 that lost its key on the way promises nothing any more, and must not gain by it.
  return facts.signedInfos.some(({ file, intact }) => file === 'DG14' && intact)
    ? notSupported('chip.not-offered', { protocol })
    : undetermined('rests-on-altered', { file: 'DG14' });
}
