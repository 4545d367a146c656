<script setup lang="ts">
import { Timer } from '@lucide/vue';
import { computed } from 'vue';
import UiEmpty from '../ui/UiEmpty.vue';
import { formatMs } from './format';
import { t } from './messages';
import { useBench } from './store';

const bench = useBench();
const spans = computed(() => bench.result?.timeline ?? []);
const total = computed(() =>
  Math.max(0, ...spans.value.map((span) => span.startMs + span.durationMs)),
);
const chipTotal = computed(() => spans.value.reduce((sum, { chipMs }) => sum + chipMs, 0));
const terminalTotal = computed(() =>
  spans.value.reduce((sum, span) => sum + Math.max(0, span.durationMs - span.chipMs), 0),
);
const share = (ms: number, whole: number) =>
  `${whole > 0 ? Math.min(100, (100 * ms) / whole) : 0}%`;
</script>

<template>
  <UiEmpty v-if="total === 0" :icon="Timer" :title="t(bench.task.busy ? 'working' : 'noTimes')" />
  <div v-else class="timeline" data-testid="timeline">
    <p class="legend row small">
      <strong class="grow">{{ t('inAll', { time: formatMs(total) }) }}</strong>
      <span class="swatch" />
      <span>{{ t('terminalTime', { time: formatMs(terminalTotal) }) }}</span>
      <span class="swatch chip" />
      <span>{{ t('chipTime', { time: formatMs(chipTotal) }) }}</span>
    </p>
    <button
      v-for="span in spans"
      :key="span.firstIndex"
      type="button"
      class="span"
      @click="bench.showExchange(span.firstIndex)"
    >
      <span class="truncate">{{ span.step }}</span>
      <span class="muted small numeric end">{{
        t('exchangeCount', { count: span.exchanges })
      }}</span>
      <span class="track">
        <span
          class="bar"
          :style="{ left: share(span.startMs, total), width: share(span.durationMs, total) }"
        >
          <span class="chip" :style="{ width: share(span.chipMs, span.durationMs) }" />
        </span>
      </span>
      <span class="numeric end">{{ formatMs(span.durationMs) }}</span>
    </button>
  </div>
</template>

<style scoped>
.timeline {
  padding: var(--space-2);
}
.legend {
  padding: var(--space-2);
}
.span {
  display: grid;
  grid-template-columns: minmax(0, 13rem) 6.5rem minmax(3rem, 1fr) 5.5rem;
  align-items: center;
  gap: var(--space-3);
  width: 100%;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius-md);
  text-align: start;
}
.span:hover {
  background: var(--surface-hover);
}
.end {
  text-align: end;
}
.track {
  position: relative;
  height: 0.75rem;
  border-radius: var(--radius-sm);
  background: var(--surface-sunken);
}
.bar {
  position: absolute;
  inset-block: 0;
  display: flex;
  justify-content: flex-end;
  min-width: 2px;
  background: var(--border-strong);
}
.swatch {
  width: 0.75rem;
  height: 0.75rem;
  margin-left: var(--space-2);
  background: var(--border-strong);
}
.chip {
  background: var(--accent-solid);
}
</style>
