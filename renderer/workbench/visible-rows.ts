import { computed, shallowRef, watch } from 'vue';
import { api } from './api';
import { useBench } from './store';

const TYPING_PAUSE_MS = 150;

/** The rows that pass the filter. The engine does the searching, since it has the bytes. */
export function useVisibleRows() {
  const bench = useBench();
  const matches = shallowRef<Set<number>>();

  watch(
    [() => bench.filter.query.trim(), () => bench.rows],
    ([query], _before, onStale) => {
      if (query === '') {
        matches.value = undefined;
        return;
      }
      let isStale = false;
      const timer = setTimeout(() => {
        void api.search(query).then((found) => {
          if (!isStale) matches.value = new Set(found);
        });
      }, TYPING_PAUSE_MS);
      onStale(() => {
        isStale = true;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );

  return computed(() => {
    const { step, faultsOnly } = bench.filter;
    const found = matches.value;
    if (!found && !step && !faultsOnly) return bench.rows;
    const faults = new Set(bench.result?.findings.map(({ index }) => index));
    return bench.rows.filter(
      (row) =>
        (!found || found.has(row.index)) &&
        (!step || row.step === step) &&
        (!faultsOnly || row.severity !== 'ok' || faults.has(row.index)),
    );
  });
}
