import { toRaw } from 'vue';
import type { Contract, OutputOf, ProgressOf, Request, SentInput } from '../../shared/ipc/contract';
import type { Bridge, Reply } from '../../shared/ipc/wire';
import type { Problem } from '../../shared/problem';

declare global {
  interface Window {
    vidimus: Bridge<File>;
  }
}

export interface CallOptions<Progress> {
  /** Aborts the handler's signal. The call still ends with whatever the handler then gives. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Method<R extends Request> = (
  ...args: undefined extends SentInput<R>
    ? [input?: SentInput<R>, options?: CallOptions<ProgressOf<R>>]
    : [input: SentInput<R>, options?: CallOptions<ProgressOf<R>>]
) => Promise<OutputOf<R>>;

export type Client<C extends Contract> = { [Name in keyof C]: Method<C[Name]> };

class RequestError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Anything that a call threw, ready for `ProblemBanner`. */
export function problemOf(error: unknown): Problem {
  if (error instanceof RequestError) return error.problem;
  return {
    code: 'internal',
    message: `Unexpected error: ${error instanceof Error ? error.message : String(error)}`,
    remedy: 'Try again. If it happens again, report it as a bug.',
  };
}

const listeners = new Map<string, (reply: Reply) => void>();
window.vidimus.onReply((reply) => listeners.get(reply.id)?.(reply));

/** Vue's reactive proxies cannot be cloned into a message. */
function plain(value: unknown): unknown {
  const raw = toRaw(value);
  if (Array.isArray(raw)) return raw.map(plain);
  if (typeof raw !== 'object' || raw === null || ArrayBuffer.isView(raw)) return raw;
  return Object.fromEntries(Object.entries(raw).map(([key, item]) => [key, plain(item)]));
}

function call(contract: string, request: string, input: unknown, options: CallOptions<unknown>) {
  const id = crypto.randomUUID();
  const cancel = () => window.vidimus.cancel(id);
  return new Promise((resolve, reject) => {
    listeners.set(id, (reply) => {
      if (reply.kind === 'progress') options.onProgress?.(reply.value);
      else if (reply.kind === 'done') resolve(reply.value);
      else reject(new RequestError(reply.problem));
    });
    window.vidimus.call({ id, contract, request, input: plain(input) });
    if (options.signal?.aborted) cancel();
    else options.signal?.addEventListener('abort', cancel);
  }).finally(() => {
    listeners.delete(id);
    options.signal?.removeEventListener('abort', cancel);
  });
}

/** One method for each request of the contract. Import the contract as a type only. */
export function connect<C extends Contract>(contract: string): Client<C> {
  return new Proxy({} as Client<C>, {
    get:
      (_client, request: string) =>
      (input: unknown, options: CallOptions<unknown> = {}) =>
        call(contract, request, input, options),
  });
}
