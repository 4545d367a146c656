import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { DeskContract, TrustHealth } from '../../shared/ipc/desk';
import type { Problem } from '../../shared/problem';
import { connect, problemOf } from '../frame/ipc';
import { useReaders } from '../frame/readers';
import { useShell } from '../frame/shell';
import { createDesk } from './desk';
import { playResult } from './sound';

const TRUST_CHECK_MS = 10 * 60_000;
const api = connect<DeskContract>('desk');

export const useDesk = defineStore('desk', () => {
  const shell = useShell();
  const allReaders = useReaders();
  const isActive = () => shell.screen === 'desk';

  const readers = computed(() => {
    const wanted = shell.settings.reader;
    return allReaders.state.readers.filter(({ name }) => wanted === '' || name === wanted);
  });

  const desk = createDesk({
    readers: () => readers.value,
    isActive,
    clearAfterMs: () => shell.settings.clearAfterSeconds * 1000,
    read: (request, signal, onProgress) =>
      api.read(request, { signal, onProgress }).catch(problemOf),
    // An engine that cannot be reached holds nothing to forget.
    forget: () => void api.forget().catch(() => undefined),
  });

  watch(
    () => desk.attempt.value?.report,
    (report) => report && shell.settings.sound && playResult(report.result),
  );

  const trust = shallowRef<TrustHealth | null>(null);
  const trustProblem = shallowRef<Problem | null>(null);

  async function checkTrust(): Promise<void> {
    if (!isActive() || allReaders.state.status === 'starting' || desk.isReading.value) return;
    try {
      trust.value = await api.prepare();
      trustProblem.value = null;
    } catch (error) {
      trustProblem.value = problemOf(error);
    }
  }
  // Another screen or the command line may change the store, and lists go out of date by themselves.
  watch(
    () =>
      isActive() &&
      allReaders.state.status !== 'starting' &&
      !desk.attempt.value &&
      !desk.typed.value &&
      !desk.key.value,
    (isIdle) => isIdle && checkTrust(),
  );
  setInterval(() => void checkTrust(), TRUST_CHECK_MS);

  return { ...desk, readers, trust, trustProblem, save: api.save };
});
