import { MAX_SHORT_LE } from '../../iso7816/apdu';
import { succeeded } from '../calls';
import { isBare, isRefusal, type Rule, type Situation, type Suspicion } from './situation';

const IDLE_RESET_MS = 5000;
const ENDS_IN_MAC = /^8E08.{20}$/;
const SM_ERROR = /^698[78]$/;

/** Faults of the link and of secure messaging, which can strike any command. */
export const sessionRule: Rule = (situation) => {
  const { call, previous, opener, verification } = situation;
  const { status, exchange } = call;
  if (call.kind === 'malformed') return 'malformed-command';
  if (status === '') {
    if (afterLongPause(situation)) return 'idle-reset';
    const long =
      call.extended && (call.command.le ?? 0) + exchange.command.length / 2 > MAX_SHORT_LE;
    // Once one long APDU has passed, the reader is not the cause.
    return long && !(previous?.extended && previous.status) ? 'reader-no-extended' : 'no-answer';
  }
  if (!call.secured) {
    const inSession = opener && !situation.bareError && (previous === opener || previous?.secured);
    if (inSession && /^698[278]$/.test(status)) return 'unprotected-command';
    if (!SM_ERROR.test(status)) return undefined;
    // A chip that has just taken a plain command is in no session.
    return previous && succeeded(previous) ? undefined : 'stale-sm';
  }
  const resumed = exchange.command.startsWith('C0', 2);
  if (status === '9000' && !resumed && !ENDS_IN_MAC.test(exchange.response.slice(-24))) {
    return 'sm-stripped';
  }
  if (exchange.plain?.response === '' && !isBare(call)) {
    return previous?.kind === 'ca-key' ? 'ca-keys-differ' : 'bad-response-mac';
  }
  if (!isRefusal(call)) return undefined;

  // With the keys at hand, a fault shows whatever status word the chip chose for it.
  const { droppedZero, counterError, badCommandMac } = verification;
  const proven = isBare(call) && (droppedZero ?? counterError ?? badCommandMac);
  const firstAfterCa = previous?.kind === 'ca-key' && previous === opener && isBare(call);
  const generic = SM_ERROR.test(status) || status === '6882';
  if (!proven && !generic && !firstAfterCa && !(isBare(call) && situation.bareError))
    return undefined;
  return whyRefused(situation, firstAfterCa);
};

function whyRefused(situation: Situation, firstAfterCa: boolean): ReturnType<Rule> {
  const { call, previous, bareError, verification } = situation;
  if (verification.droppedZero) return 'leading-zero';
  if (bareError) {
    return { id: 'session-ended', detail: `That was exchange ${bareError.exchange.index}.` };
  }
  if (verification.counterError) return counterOffBy(verification.counterError);
  if (previous?.exchange.command === call.exchange.command) {
    return { id: 'counter-out-of-step', detail: 'It sent the same protected command again.' };
  }
  if (verification.badCommandMac) return 'bad-command-mac';
  if (afterLongPause(situation)) return 'idle-reset';
  if (firstAfterCa) return 'ca-keys-differ';
  if (previous?.status === '') {
    return { id: 'counter-out-of-step', detail: 'The command before it got no answer.' };
  }
  return 'sm-refused';
}

function counterOffBy(error: bigint): Suspicion {
  const size = error < 0n ? -error : error;
  const detail =
    size > 1000n
      ? 'The terminal started it at the wrong value.'
      : `The terminal's is ${size} ${error < 0n ? 'behind' : 'ahead'}.`;
  return { id: 'counter-out-of-step', detail };
}

function afterLongPause({ call, previous }: Situation): boolean {
  if (!previous || !call.secured) return false;
  const { startMs, durationMs } = previous.exchange;
  return call.exchange.startMs - startMs - durationMs > IDLE_RESET_MS;
}
