import { VidimusError } from '../../../common/errors';
import { parsePublicKey } from '../../../crypto/public-key';
import {
  type SignatureCheck,
  verifyActiveAuthentication,
} from '../../../eac/active-authentication';
import { attempt } from '../../../lds/attempt';
import { parseDg15 } from '../../../lds/dg15';
import { infosOfKind } from '../../../lds/security-infos';
import { notRun, provenWithKeyIn, unusableKey, withoutKeyFile } from '../chip-proof';
import type { Facts } from '../facts';
import { failed, type Finding } from '../finding';
import { Memory } from '../memory';

const protocol = 'Active Authentication';
const memory = new Memory<SignatureCheck>();

/** Did the chip sign a fresh challenge with the key in DG15? */
export function checkActiveAuthentication(facts: Facts): Finding {
  const { files, proofs } = facts.evidence;
  const file = files.DG15;
  if (!file) return withoutKeyFile(facts, 'DG15', protocol);
  const key = attempt(() => parsePublicKey(parseDg15(file)));
  if (key instanceof VidimusError) return unusableKey(key, protocol);
  if (!proofs.aa) {
    return proofs.unusable?.aa ? unusableKey(proofs.unusable.aa, protocol) : notRun(protocol);
  }
  if (!proofs.aa.signature) return failed('chip.refused', { protocol });

  const [info] = infosOfKind(facts.infosOf('DG14'), 'active-authentication');
  const { aa } = proofs;
  const algorithm = info?.signatureAlgorithm;
  const { valid, tolerances } = memory.recall([file, aa.challenge, aa.signature, algorithm], () =>
    verifyActiveAuthentication(key, aa, algorithm),
  );
  if (!valid) return failed('chip.wrong-proof', { protocol });
  facts.tolerances.push(...tolerances);
  if (facts.hasDefect('aa-key-compromised')) return failed('chip.key-compromised', { protocol });
  return provenWithKeyIn(facts, 'DG15', protocol);
}
