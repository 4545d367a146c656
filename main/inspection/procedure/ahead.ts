/**
 * Starts `work` once the next command is on its way, so that it is done while the chip is busy.
 * The function returned gives the result, and does the work itself if it comes first.
 */
export function ahead<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  const get = () => (result ??= { value: work() }).value;
  setImmediate(() => {
    try {
      get();
    } catch {
      // It is thrown again to whoever asks for the result.
    }
  });
  return get;
}
