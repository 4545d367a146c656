import { parentPort } from 'node:worker_threads';
import { toProblem } from '../../common/errors';
import type { ImportOptions } from '../import/import-trust';
import { JOBS } from './jobs';
import type { FromWorker, ToWorker } from './messages';

const send = (message: FromWorker) => parentPort?.postMessage(message);
const questions = new Map<number, (confirmed: readonly string[]) => void>();

async function run(id: number, job: keyof typeof JOBS, input: unknown): Promise<void> {
  const options: ImportOptions = {
    onProgress: (progress) => send({ id, progress }),
    confirm: (roots) =>
      new Promise((resolve) => {
        questions.set(id, resolve);
        send({ id, roots });
      }),
  };
  try {
    const jobs = JOBS as Record<typeof job, (input: unknown, options: ImportOptions) => unknown>;
    send({ id, result: await jobs[job](input, options) });
  } catch (error) {
    send({ id, problem: toProblem(error) });
  } finally {
    questions.delete(id);
  }
}

parentPort?.on('message', (message: ToWorker) => {
  if ('job' in message) void run(message.id, message.job, message.input);
  else questions.get(message.id)?.(message.confirmed);
});
