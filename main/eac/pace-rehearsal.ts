import { setImmediate as nextTurn } from 'node:timers/promises';
import { deriveSessionKeys } from '../crypto/cipher-suite';
import type { Group } from '../crypto/group';
import type { PaceSuite } from '../crypto/suites';
import { authenticationToken } from '../crypto/token';

/** After about this many multiplications the runtime has compiled them, and they get no faster. */
const ROUNDS = 10;
const roundsDone = new WeakMap<Group, number>();

/**
 * Code that runs for the first time is several times slower. So until the chip gives `answer`, the
 * first handshakes in a group go through steps 3 and 4 with public values.
 */
export async function rehearse(
  suite: PaceSuite,
  group: Group,
  answer: Promise<unknown>,
): Promise<void> {
  const chip = { busy: true };
  const stop = () => (chip.busy = false);
  answer.then(stop, stop);
  for (let round = roundsDone.get(group) ?? 0; round < ROUNDS; round++) {
    await nextTurn();
    if (!chip.busy) return;
    const received = group.decode(group.generator.encode());
    const key = received.multiply(group.order / BigInt(round + 3)).add(received);
    authenticationToken(suite, deriveSessionKeys(suite.cipher, key.secret()), key);
    roundsDone.set(group, round + 1);
  }
}
