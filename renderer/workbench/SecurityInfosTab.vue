<script setup lang="ts">
import { computed } from 'vue';
import type { SecurityInfoColumn } from '../../shared/trace';
import UiBadge from '../ui/UiBadge.vue';
import UiTree from '../ui/UiTree.vue';
import DepartureList from './DepartureList.vue';
import { t } from './messages';
import { useBench } from './store';

/** With more entries than this, they start folded. */
const FEW = 8;

const bench = useBench();

const flagsOf = ({ entries, departures }: SecurityInfoColumn) =>
  entries.reduce((sum, entry) => sum + entry.departures.length, departures.length);

const columns = computed(() =>
  (bench.result?.securityInfos ?? []).map((column) => ({
    ...column,
    flags: flagsOf(column),
    entries: column.entries.map(({ tree, departures }) => ({ nodes: [tree], departures })),
  })),
);
</script>

<template>
  <div class="columns">
    <section v-for="column in columns" :key="column.file" class="column" :aria-label="column.file">
      <header class="row">
        <h2 class="grow">{{ column.file }}</h2>
        <UiBadge v-if="column.flags > 0" tone="warning">{{
          t('flags', { count: column.flags })
        }}</UiBadge>
        <UiBadge v-if="column.read">{{ t('entries', { count: column.entries.length }) }}</UiBadge>
      </header>
      <p v-if="!column.read" class="absent muted">{{ t('notRead') }}</p>
      <DepartureList :departures="column.departures" />
      <div v-for="({ nodes, departures }, i) in column.entries" :key="i" class="entry">
        <UiTree
          :label="`${column.file} ${i + 1}`"
          :nodes
          :open-depth="column.entries.length > FEW ? 0 : 1"
        />
        <DepartureList :departures />
      </div>
    </section>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  flex: 1;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
}
.column + .column {
  border-left: 1px solid var(--border);
}
header,
.absent {
  padding: var(--space-3);
}
header,
.entry {
  border-bottom: 1px solid var(--border);
}
header {
  min-height: 3rem;
}
h2 {
  font-size: var(--text-md);
}
@media (max-width: 860px) {
  .columns {
    grid-auto-flow: row;
  }
}
</style>
