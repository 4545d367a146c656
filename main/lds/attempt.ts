import { VidimusError } from '../common/errors';

/** The result, or the fault in the data that kept it from being had. A bug still throws. */
export function attempt<T>(read: () => T): T | VidimusError {
  try {
    return read();
  } catch (error) {
    if (error instanceof VidimusError) return error;
    throw error;
  }
}

export function orUndefined<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof VidimusError ? undefined : result;
}
