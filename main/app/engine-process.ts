import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { utilityProcess, type UtilityProcess } from 'electron';
import type { Call, Reply } from '../../shared/ipc/wire';
import type { Problem } from '../../shared/problem';
import { entryPath } from '../common/entries';
import { toProblem } from '../common/errors';
import type { CallSetting, Errand, FromEngine, ToEngine } from './engine/messages';

const STOP_GRACE_MS = 2000;

const ENGINE_STOPPED: Problem = {
  code: 'engine-stopped',
  message: 'The inspection engine stopped unexpectedly.',
  remedy: 'Try again: it restarts by itself. If it happens again, report it as a bug.',
};

/** Owns the engine's process. It starts with the first call, and again after it has died. */
export class EngineProcess {
  #child: UtilityProcess | undefined;
  readonly #open = new Set<string>();

  constructor(
    private readonly reply: (reply: Reply) => void,
    private readonly runErrand: (errand: Errand) => Promise<unknown>,
  ) {}

  call(call: Call, setting: CallSetting): void {
    this.#child ??= this.#start();
    this.#open.add(call.id);
    this.#post({ kind: 'call', call, setting });
  }

  cancel(id: string): void {
    if (this.#open.has(id)) this.#post({ kind: 'cancel', id });
  }

  async stop(): Promise<void> {
    const child = this.#child;
    if (!child) return;
    this.#post({ kind: 'stop' });
    await Promise.race([once(child, 'exit'), delay(STOP_GRACE_MS).then(() => child.kill())]);
  }

  #post(message: ToEngine): void {
    this.#child?.postMessage(message);
  }

  #start(): UtilityProcess {
    const child = utilityProcess.fork(entryPath('engine'), [], { serviceName: 'Vidimus engine' });
    child.on('message', (message: FromEngine) => {
      if (message.kind === 'errand') {
        const { id, errand } = message;
        this.runErrand(errand).then(
          (value) => child.postMessage({ kind: 'errand-done', id, value }),
          (error: unknown) =>
            child.postMessage({ kind: 'errand-done', id, problem: toProblem(error) }),
        );
        return;
      }
      if (message.reply.kind !== 'progress') this.#open.delete(message.reply.id);
      this.reply(message.reply);
    });
    child.on('exit', () => {
      this.#child = undefined;
      for (const id of this.#open) this.reply({ id, kind: 'failed', problem: ENGINE_STOPPED });
      this.#open.clear();
    });
    return child;
  }
}
