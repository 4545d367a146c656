import type { FromHost, Slot } from '../messages';
import { codeOf } from '../pcsc-codes';
import type { AddonContext, AddonReader } from './addon';
import { CardConnection } from './card-connection';

/**
 * Reports readers and cards as they come and go, and gives the connection for each reader. Nothing
 * is ever closed, because the addon deadlocks on that: the supervisor replaces the whole process.
 */
export function monitor(
  context: AddonContext,
  send: (message: FromHost) => void,
): ReadonlyMap<string, CardConnection> {
  const connections = new Map<string, CardConnection>();
  /** Undefined until the reader's first status. */
  const slots = new Map<string, Slot | undefined>();

  function report(): void {
    const known = [...slots.values()].filter((slot) => slot !== undefined);
    if (known.length === slots.size) send({ kind: 'slots', slots: known });
  }

  function lose(name: string): void {
    send({ kind: 'stale' });
    if (slots.delete(name)) report();
  }

  context.on('reader', (reader) => {
    const { name } = reader;
    if (!connections.has(name)) connections.set(name, new CardConnection(reader));
    slots.set(name, undefined);
    reader.on('error', () => lose(name)).on('end', () => lose(name));
    reader.on('status', ({ state, atr }) => {
      // Some Windows PCs say this when a card is lifted, and then report nothing ever again.
      if (state & (reader.SCARD_STATE_UNKNOWN | reader.SCARD_STATE_UNAVAILABLE)) {
        lose(name);
        return;
      }
      const card = cardOf(reader, state);
      const answer = card === 'absent' ? '' : (atr?.toString('hex').toUpperCase() ?? '');
      slots.set(name, { name, card, events: state >>> 16, atr: answer });
      report();
    });
  });

  // The addon says nothing about an empty list, and closes the readers that a list lacks.
  const start = context.start.bind(context);
  context.start = (announce) =>
    start((error, list) => {
      if (error) {
        send({ kind: 'no-context', code: codeOf(error) });
        return;
      }
      const names = list.toString().split('\0');
      const gone = [...connections.keys()].filter((name) => !names.includes(name));
      gone.forEach(lose);
      if (gone.length === 0) announce(undefined, list);
      report();
    });
  return connections;
}

function cardOf(reader: AddonReader, state: number): Slot['card'] {
  if (!(state & reader.SCARD_STATE_PRESENT)) return 'absent';
  return state & reader.SCARD_STATE_MUTE ? 'mute' : 'present';
}
