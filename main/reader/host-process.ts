import { spawn, type ChildProcess } from 'node:child_process';
import { entryPath, nodeExecutable } from '../common/entries';
import { HEARTBEAT_MS, type FromHost, type Operation } from './messages';
import { cardError, linkError } from './problems';

export type HostEvent =
  | Extract<FromHost, { kind: 'slots' | 'stale' | 'no-library' | 'no-context' }>
  /** It crashed, hung or was killed. Always the last event. */
  | { kind: 'ended' };

/** What Node is allowed for starting, on a computer that is busy. */
const START_MS = 20_000;

interface Pending {
  operation: Operation;
  timer: NodeJS.Timeout;
  resolve: (response: string) => void;
  reject: (error: Error) => void;
}

/** One life of the reader host. It is killed when it falls silent or a call takes too long. */
export class HostProcess {
  /** Settles once the process is gone. */
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, Pending>();
  private readonly watchdog: NodeJS.Timeout;
  private readonly killAtExit = () => this.child.kill('SIGKILL');
  private lastId = 0;
  private missedBeats = -START_MS / HEARTBEAT_MS;
  private ended = false;

  constructor(
    env: NodeJS.ProcessEnv,
    hungMs: number,
    private readonly onEvent: (event: HostEvent) => void,
  ) {
    this.child = spawn(nodeExecutable(), [entryPath('reader-host')], {
      env,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      windowsHide: true,
    });
    this.child.on('message', (message: FromHost) => this.receive(message));
    this.exited = new Promise((resolve) => {
      const gone = () => {
        this.kill();
        resolve();
      };
      this.child.on('exit', gone).on('error', () => {
        if (this.child.pid === undefined) this.receive({ kind: 'no-library' });
        gone();
      });
    });
    process.on('exit', this.killAtExit);
    // Beats are counted, not timed: a computer that slept has not found a hung host.
    this.watchdog = setInterval(() => {
      if (++this.missedBeats * HEARTBEAT_MS > hungMs) this.kill();
    }, HEARTBEAT_MS);
  }

  /** Gives the response, in base64, of a `transmit`. Throws the errors of a `CardLink`. */
  request(operation: Operation, limitMs: number): Promise<string> {
    if (this.ended) return Promise.reject(linkError('reader-lost'));
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      const timer = setTimeout(() => {
        const silent = operation.kind === 'transmit';
        reject(
          linkError(silent ? 'chip-silent' : 'reader-lost', `no answer in ${limitMs / 1000} s`),
        );
        // A PC/SC call cannot be taken back.
        this.kill();
      }, limitMs);
      this.pending.set(id, { operation, timer, resolve, reject });
      this.child.send({ ...operation, id });
    });
  }

  kill(): void {
    if (this.ended) return;
    this.ended = true;
    this.child.kill('SIGKILL');
    process.off('exit', this.killAtExit);
    clearInterval(this.watchdog);
    for (const id of this.pending.keys()) this.take(id)?.reject(linkError('reader-lost'));
    this.onEvent({ kind: 'ended' });
  }

  private receive(message: FromHost): void {
    if (this.ended) return;
    this.missedBeats = 0;
    if (message.kind === 'done') this.take(message.id)?.resolve(message.response ?? '');
    else if (message.kind === 'failed') {
      const call = this.take(message.id);
      call?.reject(cardError(message.code, call.operation.kind === 'connect'));
    } else if (message.kind !== 'alive') this.onEvent(message);
  }

  private take(id: number): Pending | undefined {
    const call = this.pending.get(id);
    clearTimeout(call?.timer);
    this.pending.delete(id);
    return call;
  }
}
