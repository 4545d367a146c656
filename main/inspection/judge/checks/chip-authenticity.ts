import type { Facts } from '../facts';
import { failed, type Finding, gravest, notSupported, successful, undetermined } from '../finding';
import { checkActiveAuthentication } from './chip-aa';
import { checkChipAuthentication } from './chip-ca';
import { checkMapping, holdsForKeyIn, refusedMapping } from './chip-cam';

type Parts = Record<'chip.ca' | 'chip.cam' | 'chip.aa', Finding>;
export type ChipFindings = Parts & { 'chip.authenticity': Finding };

/** Is the chip original? One proof is enough, and one that fails is too many. */
export function checkChip(facts: Facts): ChipFindings {
  if (!facts.hasChip) {
    const none = notSupported('chip.no-chip');
    const whole = offline(facts, notSupported('chip.dump'));
    return { 'chip.authenticity': whole, 'chip.ca': none, 'chip.cam': none, 'chip.aa': none };
  }

  const ca = checkChipAuthentication(facts);
  const aa = checkActiveAuthentication(facts);
  let cam = checkMapping(facts);
  // The mapping stands in for a proof with a key of EF.SOD only if it used such a key itself.
  const isProven =
    [ca, aa].some(isProof) ||
    (isProof(cam) && (![ca, aa].some(isNotRun) || holdsForKeyIn(facts, 'DG14')));
  if (!isProven && isNotRun(cam) && refusedMapping(facts)) {
    cam = failed('chip.refused', cam.values);
  }

  const settle = (finding: Finding): Finding => {
    if (isProven && isNotRun(finding)) return notSupported('chip.not-needed', finding.values);
    const isPast = facts.evidence.recorded && isProof(finding);
    return isPast ? notSupported('chip.recorded-proof', finding.values) : finding;
  };
  const parts: Parts = { 'chip.ca': settle(ca), 'chip.cam': settle(cam), 'chip.aa': settle(aa) };
  return { 'chip.authenticity': conclude(facts, Object.values(parts), isProven), ...parts };
}

const isProof = ({ result }: Finding) => result === 'successful';
const isNotRun = ({ key }: Finding) => key === 'chip.not-run';

function conclude(facts: Facts, parts: Finding[], isProven: boolean): Finding {
  const worst = gravest(parts);
  if (worst?.result === 'failed' || worst?.result === 'undetermined') return worst;
  if (!isProven) return facts.sod ? notSupported('chip.no-proof') : undetermined('chip.no-list');
  return facts.isLive ? successful('chip.original') : offline(facts, notSupported('chip.recorded'));
}

/** What an issuer has not signed of an ID card's data is only as good as a live proof of its chip. */
function offline({ isIdCard, integrity }: Facts, finding: Finding): Finding {
  const isSigned = integrity.size > 0 && [...integrity.values()].every((it) => it === 'matches');
  return isIdCard && !isSigned ? undetermined('chip.id-card-offline') : finding;
}
