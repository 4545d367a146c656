import type { Problem } from '../../shared/problem';

export interface ErrorContext {
  step?: string | undefined;
  statusWord?: number | undefined;
  cause?: unknown;
}

/** Every failure that the product expects: a stable code, the cause in words, and a remedy. */
export class VidimusError extends Error {
  override readonly name = 'VidimusError';
  readonly step: string | undefined;
  readonly statusWord: number | undefined;

  constructor(
    readonly code: string,
    message: string,
    readonly remedy: string,
    context: ErrorContext = {},
  ) {
    super(message, { cause: context.cause });
    this.step = context.step;
    this.statusWord = context.statusWord;
  }
}

/** Bytes that are not what their standard says. `message` names the structure and the fault. */
export function malformed(message: string, cause?: unknown): VidimusError {
  return new VidimusError(
    'malformed',
    message,
    'Read the document again, or get an undamaged copy of the file.',
    { cause },
  );
}

/** Input past one of the `LIMITS`. `limit` is in words, such as `4 MB`. */
export function overLimit(what: string, limit: string): VidimusError {
  return new VidimusError(
    'over-limit',
    `${what} exceeds the limit of ${limit}.`,
    'No genuine input is this large: check that it is the right one.',
  );
}

export function hasCode(error: unknown, ...codes: string[]): error is VidimusError {
  return error instanceof VidimusError && codes.includes(error.code);
}

export function formatStatusWord(statusWord: number): string {
  return statusWord.toString(16).toUpperCase().padStart(4, '0');
}

/** Anything thrown, as plain data without a stack. `step` applies if the error names none. */
export function toProblem(error: unknown, step?: string): Problem {
  if (!(error instanceof VidimusError)) {
    return {
      code: 'internal',
      message: `Unexpected error: ${error instanceof Error ? error.message : String(error)}`,
      remedy: 'Try again. If it happens again, report it as a bug.',
      ...(step !== undefined && { step }),
    };
  }
  const where = error.step ?? step;
  return {
    code: error.code,
    message: error.message,
    remedy: error.remedy,
    ...(where !== undefined && { step: where }),
    ...(error.statusWord !== undefined && { statusWord: formatStatusWord(error.statusWord) }),
  };
}
