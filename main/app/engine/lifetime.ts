const cleanups: (() => unknown)[] = [];

/** Registers what must end with the engine, such as a child process. */
export function onEngineStop(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

export async function stopEngine(): Promise<never> {
  await Promise.allSettled(cleanups.map((cleanup) => Promise.resolve().then(cleanup)));
  process.exit(0);
}
