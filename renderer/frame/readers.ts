import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ReadersContract } from '../../shared/ipc/readers';
import type { ReadersState } from '../../shared/readers';
import { connect } from './ipc';

const api = connect<ReadersContract>('readers');
const RETRY_MS = 1000;
const STARTING: ReadersState = { status: 'starting', readers: [] };

/** The readers and their cards, always current. */
export const useReaders = defineStore('readers', () => {
  const state = shallowRef(STARTING);

  // The call ends only when the engine dies. The next one starts a new engine.
  function watch(): void {
    api.watch(undefined, { onProgress: (next) => (state.value = next) }).catch(() => {
      state.value = STARTING;
      setTimeout(watch, RETRY_MS);
    });
  }
  // The engine would compete with the first paint for the processor.
  requestIdleCallback(watch, { timeout: 300 });

  return { state };
});
