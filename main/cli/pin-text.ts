import type { PinState } from '../../shared/id-card';

export function describePinState({ state, triesLeft }: PinState): string {
  return {
    ready: `The PIN has ${triesLeft} tries left.`,
    suspended:
      'The PIN is suspended: it has one try left, and needs the CAN ("vidimus pin resume").',
    blocked: 'The PIN is blocked: it needs the PUK ("vidimus pin unblock").',
    deactivated: 'The PIN is deactivated: only the issuing authority can activate it.',
  }[state];
}
