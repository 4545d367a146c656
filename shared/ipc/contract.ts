import type { $ZodType, input, output } from 'zod/v4/core';

/** One thing that the window may ask. Its input is validated before a handler sees it. */
export interface Request<Schema extends $ZodType = $ZodType, Output = unknown, Progress = unknown> {
  input: Schema;
  /** Carries the types only. */
  types?: { output: Output; progress: Progress };
}

/** The requests of one screen, by name. */
export type Contract = Record<string, Request>;

/** Declares a request: `request(schema).gives<Output, Progress>()`. */
export function request<Schema extends $ZodType>(schema: Schema) {
  return {
    gives: <Output = void, Progress = never>(): Request<Schema, Output, Progress> => ({
      input: schema,
    }),
  };
}

export type SentInput<R extends Request> = input<R['input']>;
export type ValidInput<R extends Request> = output<R['input']>;
export type OutputOf<R extends Request> = NonNullable<R['types']>['output'];
export type ProgressOf<R extends Request> = NonNullable<R['types']>['progress'];
