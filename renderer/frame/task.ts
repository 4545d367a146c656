import { reactive, ref, shallowRef } from 'vue';
import type { Problem } from '../../shared/problem';
import { problemOf } from './ipc';

/** One piece of work at a time, with what a screen shows of it: `busy`, `problem` and `cancel`. */
export function useTask() {
  const busy = ref(false);
  const problem = shallowRef<Problem | null>(null);
  let current: AbortController | undefined;

  /** Cancels the run before it. Gives undefined if the work failed or a later run replaced it. */
  async function run<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    current?.abort();
    const controller = (current = new AbortController());
    busy.value = true;
    problem.value = null;
    try {
      const value = await work(controller.signal);
      return controller === current ? value : undefined;
    } catch (error) {
      if (!controller.signal.aborted) problem.value = problemOf(error);
      return undefined;
    } finally {
      if (controller === current) busy.value = false;
    }
  }

  return reactive({ busy, problem, run, cancel: () => current?.abort() });
}
