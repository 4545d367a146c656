import { findSuite, PACE_SUITES } from '../../../crypto/suites';
import { verifyChipAuthenticationMapping } from '../../../eac/chip-authentication-mapping';
import { infosOfKind } from '../../../lds/security-infos';
import { notRun, provenWithKeyIn } from '../chip-proof';
import type { Facts } from '../facts';
import { failed, type Finding, notSupported, undetermined } from '../finding';
import { Memory } from '../memory';

const protocol = 'PACE-CAM';
const memory = new Memory<boolean>();

const isCam = (oidOrName: string) => findSuite(PACE_SUITES, oidOrName)?.mapping === 'CAM';

/** Does the chip's mapping key follow from the static key in EF.CardSecurity? */
export function checkMapping(facts: Facts): Finding {
  const { access, proofs, files } = facts.evidence;
  const signed = facts.infosOf(facts.isIdCard ? 'EF.CardSecurity' : 'DG14');
  const isPromised = infosOfKind(signed, 'pace').some(({ oid }) => isCam(oid));

  if (!proofs.cam) {
    if (access && isCam(access.protocol)) return failed('chip.wrong-proof', { protocol });
    return isPromised ? notRun(protocol) : notSupported('chip.not-offered', { protocol });
  }
  if (!files['EF.CardSecurity']) {
    return failed('chip.key-withheld', { file: 'EF.CardSecurity', protocol });
  }
  if (!holdsForKeyIn(facts, 'EF.CardSecurity')) {
    return failed('chip.wrong-proof', { protocol });
  }
  if (facts.hasDefect('ca-key-compromised')) return failed('chip.key-compromised', { protocol });
  // Nothing else ties EF.CardSecurity to EF.SOD: it could be that of another genuine chip.
  if (!isPromised) return undetermined('chip.cam-unbound');
  return provenWithKeyIn(facts, 'EF.CardSecurity', protocol);
}

/** Whether the chip offered the mapping and then would not complete it. */
export function refusedMapping({ evidence }: Facts): boolean {
  return evidence.access?.refused?.some((attempt) => isCam(attempt.protocol)) ?? false;
}

/** Whether the key equation holds for a static key in that file. */
export function holdsForKeyIn(facts: Facts, file: 'DG14' | 'EF.CardSecurity'): boolean {
  const { proofs, files } = facts.evidence;
  const { cam } = proofs;
  if (!cam) return false;
  const inputs = [files[file], cam.parameterId, cam.mappingPublicKey, cam.chipAuthenticationData];
  return memory.recall([file, ...inputs], () =>
    verifyChipAuthenticationMapping(cam, facts.infosOf(file)),
  );
}
