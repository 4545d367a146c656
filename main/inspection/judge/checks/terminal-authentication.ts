import type { Facts } from '../facts';
import { type Finding, notSupported, successful } from '../finding';

/** Were the terminal's rights accepted? Lacking them is no fault of the document. */
export function checkTerminal({ evidence: { terminal, recorded }, hasChip }: Facts): Finding {
  if (!hasChip) return notSupported('terminal.no-chip');
  if (!terminal) return notSupported('terminal.not-needed');
  const { accepted, chain, problem, version } = terminal;
  if (accepted) {
    const values = { holder: chain.at(-1) ?? '?', version };
    return recorded
      ? notSupported('terminal.recorded', values)
      : successful('terminal.accepted', values);
  }
  return !problem || problem.code === 'no-credentials'
    ? notSupported('terminal.no-credentials')
    : notSupported('terminal.refused', { cause: problem.message });
}
