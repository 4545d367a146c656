import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, SCARD } from '../pcsc-codes';
import { call, type AddonReader } from './addon';

/** The longest response there is: 65,536 bytes and the status word. */
const RECEIVE_CAPACITY = 65_538;

/** Windows resets a card that is held and left idle for 5 s. */
const KEEP_ALIVE_MS = 4000;
const GET_FEATURE_REQUEST = 3400;

/** Other programs look at each new card for a moment. */
const EXCLUSIVE_TRIES = 5;
const RETRY_MS = 100;

/** The connection to whichever card lies on one reader. Its calls run one after another. */
export class CardConnection {
  private readonly reader: AddonReader;
  private protocol = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private keepAlive: NodeJS.Timeout | undefined;

  constructor(monitor: AddonReader) {
    // A reader object has one lock, which a slow chip holds and a status report waits for on the
    // event loop. So the card gets an object of its own.
    const Reader = monitor.constructor as new (name: string) => AddonReader;
    this.reader = new Reader(monitor.name);
  }

  connect(): Promise<void> {
    return this.inTurn(() => this.take());
  }

  reset(): Promise<void> {
    return this.inTurn(async () => {
      await this.release();
      await this.take();
    });
  }

  disconnect(): Promise<void> {
    return this.inTurn(() => this.release());
  }

  transmit(command: Buffer): Promise<Buffer> {
    return this.inTurn(() =>
      call<Buffer>((done) => this.reader.transmit(command, RECEIVE_CAPACITY, this.protocol, done)),
    );
  }

  private async take(): Promise<void> {
    const { reader } = this;
    for (let tries = 0; ; tries++) {
      // A browser may share the card for good. Its commands can break a read, never forge one.
      const last = tries === EXCLUSIVE_TRIES;
      const options = {
        share_mode: last ? reader.SCARD_SHARE_SHARED : reader.SCARD_SHARE_EXCLUSIVE,
      };
      try {
        this.protocol = await call<number>((done) => reader.connect(options, done));
        return;
      } catch (error) {
        if (last || codeOf(error) !== SCARD.E_SHARING_VIOLATION) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  /** The reset leaves no session, and no verified PIN, to the next program. */
  private async release(): Promise<void> {
    const { reader } = this;
    await call((done) => reader.disconnect(reader.SCARD_RESET_CARD, done)).catch(() => undefined);
    // After a failure the addon would go on using the dead handle.
    reader.connected = false;
  }

  /** Any call on the handle counts as use. The addon has no SCardStatus; this one stops at the reader. */
  private touch(): Promise<unknown> {
    const code = this.reader.SCARD_CTL_CODE(GET_FEATURE_REQUEST);
    return call<Buffer>((done) => this.reader.control(Buffer.alloc(0), code, 256, done));
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.queue.then(() => {
      clearTimeout(this.keepAlive);
      return action();
    });
    this.queue = result
      .catch(() => undefined)
      .then(() => {
        if (!this.reader.connected) return;
        this.keepAlive = setTimeout(() => void this.inTurn(() => this.touch()), KEEP_ALIVE_MS);
      });
    return result;
  }
}
