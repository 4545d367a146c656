import { Worker } from 'node:worker_threads';
import { entryPath } from '../../common/entries';
import { VidimusError } from '../../common/errors';
import type { ImportOptions } from '../import/import-trust';
import type { Jobs } from './jobs';
import type { FromWorker, ToWorker } from './messages';

/** A listing of the whole PKD is large, and the screen is seldom open. */
const IDLE_MS = 120_000;

interface Running extends Partial<ImportOptions> {
  resolve: (result: never) => void;
  reject: (error: unknown) => void;
}

/** Runs the store's work on a thread of its own, so that no import holds up a read at the desk. */
export class TrustWorker {
  private worker: Worker | undefined;
  private readonly running = new Map<number, Running>();
  private idle: NodeJS.Timeout | undefined;
  private lastId = 0;

  run<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    options: Partial<ImportOptions> = {},
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    clearTimeout(this.idle);
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.running.set(id, { ...options, resolve, reject });
      this.worker ??= this.start();
      this.send({ id, job, input });
    });
  }

  /** Safe at any moment, since the store is written whole or not at all. */
  stop(): void {
    this.fail(
      new VidimusError(
        'cancelled',
        'The work on the trust store was cancelled.',
        'Start it again.',
      ),
    );
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private start(): Worker {
    const worker = new Worker(entryPath('trust'));
    worker.on('message', (message: FromWorker) => void this.receive(message));
    worker.on('error', (error) => {
      if (this.worker === worker) this.fail(error);
    });
    return worker;
  }

  private fail(error: unknown): void {
    clearTimeout(this.idle);
    void this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.running.values()) reject(error);
    this.running.clear();
  }

  private async receive(message: FromWorker): Promise<void> {
    const { id } = message;
    const running = this.running.get(id);
    if (!running) return;
    if ('progress' in message) {
      running.onProgress?.(message.progress);
    } else if ('roots' in message) {
      this.send({ id, confirmed: (await running.confirm?.(message.roots)) ?? [] });
    } else {
      this.running.delete(id);
      if (this.running.size === 0) this.idle = setTimeout(() => this.stop(), IDLE_MS).unref();
      if ('result' in message) running.resolve(message.result as never);
      else
        running.reject(
          new VidimusError(message.problem.code, message.problem.message, message.problem.remedy),
        );
    }
  }
}
