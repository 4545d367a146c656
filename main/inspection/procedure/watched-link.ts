import { LIMITS } from '../../../shared/limits';
import { overLimit, VidimusError } from '../../common/errors';
import type { CardLink } from '../../iso7816/card-link';

/** Enough for the largest file in small parts. A chip that needs more is stalling. */
const MAX_COMMANDS = 50_000;

export interface WatchOptions {
  signal?: AbortSignal | undefined;
  /** How long the chip may take over one answer. */
  patienceMs?: number | undefined;
}

/** A link that never hangs: it throws `cancelled`, `chip-silent` or `over-limit` instead. */
export function watchedLink(link: CardLink, options: WatchOptions): CardLink {
  const { signal, patienceMs = LIMITS.silentChipMs } = options;
  let commands = 0;

  async function watch<T>(start: () => Promise<T>): Promise<T> {
    if (signal?.aborted) throw cancelled();
    if (++commands > MAX_COMMANDS) throw overLimit('The read', `${MAX_COMMANDS} commands`);
    let fail: (error: Error) => void = () => undefined;
    const failure = new Promise<never>((_resolve, reject) => (fail = reject));
    const cancel = () => fail(cancelled());
    const timer = setTimeout(() => fail(chipSilent(patienceMs)), patienceMs);
    signal?.addEventListener('abort', cancel);
    try {
      return await Promise.race([start(), failure]);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }

  return {
    transmit: (command) => watch(() => link.transmit(command)),
    reset: () => watch(() => link.reset()),
    close: () => link.close(),
  };
}

function cancelled(): VidimusError {
  return new VidimusError('cancelled', 'The read was cancelled.', 'Start it again when ready.');
}

function chipSilent(ms: number): VidimusError {
  return new VidimusError(
    'chip-silent',
    `The chip did not answer within the limit of ${ms / 1000} s.`,
    'Lift the document, lay it down again and keep it still.',
  );
}
