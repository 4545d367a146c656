import { setImmediate as nextTurn } from 'node:timers/promises';
import { TrustView } from '../trust/trust-view';
import { inspect } from './inspect';

/** Between them they use PACE, all three proofs of a chip, and RSA and ECDSA signers. */
const REHEARSED = ['pace-passport', 'cam-passport'];

let rehearsal: Promise<void> | undefined;

/**
 * Code that runs for the first time is several times slower, and a chip would wait for it. So a
 * station that stays open inspects two specimens once, while it is idle. Nothing of that is kept.
 */
export function warmUp(): Promise<void> {
  return (rehearsal ??= rehearse());
}

async function rehearse(): Promise<void> {
  for (const specimen of REHEARSED) {
    await nextTurn();
    await inspect({ source: { specimen }, trust: new TrustView() });
  }
}
