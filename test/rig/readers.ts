import { test as base } from 'vitest';
import { Readers, type ReadersOptions } from '../../main/reader/readers';
import { descendants } from '../support/process-tree';
import { startRig, type Rig } from './index';

/** The reader hosts that were started below `root` and talk to this rig. */
export const hostsOf = (rig: Rig, root = process.pid) =>
  descendants(root).filter(
    ({ command, environment }) =>
      command.includes('reader-host') &&
      environment.includes(`PCSCLITE_CSOCK_NAME=${rig.env.PCSCLITE_CSOCK_NAME}`),
  );

/** A test with a rig of its own. `watch` starts supervised readers on it. */
export const test = base.extend<{ rig: Rig; watch: (options?: ReadersOptions) => Readers }>({
  // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
  async rig({}, use) {
    const rig = await startRig();
    await use(rig);
    await rig.stop();
  },
  async watch({ rig }, use) {
    const started: Readers[] = [];
    await use((options = {}) => {
      const readers = new Readers({ ...options, env: { ...rig.env, ...options.env } });
      started.push(readers);
      readers.start();
      return readers;
    });
    await Promise.all(started.map((readers) => readers.stop()));
  },
});

/** A card that answers with the command and 9000, unless `transmit` says otherwise. */
export function echoCard(transmit = async (apdu) => new Uint8Array([...apdu, 0x90, 0x00])) {
  const card = {
    resets: 0,
    transmit,
    reset: async () => void card.resets++,
    close: async () => undefined,
  };
  return card;
}

export const PING = Uint8Array.of(0x00, 0xca, 0x01, 0x02);
export const PONG = Uint8Array.of(...PING, 0x90, 0x00);
