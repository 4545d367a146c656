import { safeParse } from 'zod/mini';
import type { Contract, OutputOf, ProgressOf, ValidInput } from '../../shared/ipc/contract';
import type { Call, Reply } from '../../shared/ipc/wire';
import { toProblem, VidimusError } from '../common/errors';

export interface CallContext<Progress> {
  /** Aborts when the window cancels the call, reloads or closes. */
  signal: AbortSignal;
  progress: (value: Progress) => void;
}

export type Handlers<C extends Contract, Services> = {
  [Name in keyof C]: (
    input: ValidInput<C[Name]>,
    context: CallContext<ProgressOf<C[Name]>> & Services,
  ) => OutputOf<C[Name]> | Promise<OutputOf<C[Name]>>;
};

/** Answers the requests of one contract. */
export type Server<Services> = (call: Call, context: CallContext<unknown> & Services) => unknown;

export function badRequest(call: Call, fault: string): VidimusError {
  return new VidimusError(
    'bad-request',
    `The request ${call.contract}.${call.request} was refused: ${fault}.`,
    'Check what you entered. If it is right, report this as a bug.',
  );
}

/** No handler runs on a request that its contract does not name, or on input that it refuses. */
export function serve<C extends Contract, Services>(
  contract: C,
  handlers: Handlers<C, Services>,
): Server<Services> {
  return (call, context) => {
    const request = Object.hasOwn(contract, call.request) ? contract[call.request] : undefined;
    if (!request) throw badRequest(call, 'there is no such request');
    const parsed = safeParse(request.input, call.input);
    if (!parsed.success) {
      const fields = parsed.error.issues.map((issue) => issue.path.join('.') || 'the input');
      throw badRequest(call, `${fields.join(', ')} is not valid`);
    }
    const name: keyof C = call.request;
    return handlers[name](parsed.data as ValidInput<C[keyof C]>, context);
  };
}

/** The calls under way. Each ends in exactly one `done` or `failed`. */
export class RunningCalls {
  readonly #controllers = new Map<string, AbortController>();

  constructor(private readonly send: (reply: Reply) => void) {}

  async run(id: string, work: (context: CallContext<unknown>) => unknown): Promise<void> {
    const controller = new AbortController();
    this.#controllers.set(id, controller);
    const progress = (value: unknown) => this.send({ id, kind: 'progress', value });
    try {
      this.send({ id, kind: 'done', value: await work({ signal: controller.signal, progress }) });
    } catch (error) {
      this.send({ id, kind: 'failed', problem: toProblem(error) });
    } finally {
      this.#controllers.delete(id);
    }
  }

  cancel(id: string): void {
    this.#controllers.get(id)?.abort();
  }
}

/** Keeps a watching request open until the window cancels it. */
export function untilAborted(signal: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve(undefined);
    else signal.addEventListener('abort', () => resolve(undefined), { once: true });
  });
}
