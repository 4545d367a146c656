<script setup lang="ts">
import { EyeOff, Lock, SearchX } from '@lucide/vue';
import { computed } from 'vue';
import type { TraceRow } from '../../shared/ipc/workbench';
import type { Column } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiField from '../ui/UiField.vue';
import UiSelect from '../ui/UiSelect.vue';
import UiTable from '../ui/UiTable.vue';
import ExchangeDetail from './ExchangeDetail.vue';
import FindingBanner from './FindingBanner.vue';
import { formatMs, SEVERITY_TONES } from './format';
import LogNotes from './LogNotes.vue';
import { t } from './messages';
import { useBench } from './store';
import { useVisibleRows } from './visible-rows';

const MAX_STEPS = 200;

const bench = useBench();
const rows = useVisibleRows();

/** Until the user picks a row, a live trace shows its latest. */
const selected = computed(() => bench.rows[bench.selectedIndex ?? bench.rows.length - 1] ?? null);

const columns = computed((): Column[] => [
  { key: 'index', label: '#', width: bench.rows.length > 999 ? '4.5rem' : '2.75rem', align: 'end' },
  { key: 'step', label: t('step'), width: '9.5rem' },
  { key: 'name', label: t('command'), width: '1fr' },
  { key: 'status', label: t('status'), width: '4rem' },
  { key: 'durationMs', label: t('took'), width: '5rem', align: 'end' },
]);

const steps = computed(() => {
  const names = [...new Set(bench.rows.map(({ step }) => step))].slice(0, MAX_STEPS);
  return [
    { value: '', label: t('allSteps') },
    ...names.map((name) => ({ value: name, label: name })),
  ];
});

const isTimed = computed(() => bench.rows.some(({ durationMs }) => durationMs > 0));
const opensStep = ({ index, step }: TraceRow) =>
  rows.value !== bench.rows || bench.rows[index - 1]?.step !== step;

/** The finding of the selected exchange, or else the diagnosis. */
const finding = computed(
  () =>
    bench.result?.findings.find(({ index }) => index === selected.value?.index) ??
    bench.result?.diagnosis,
);
</script>

<template>
  <div v-if="finding ?? bench.result?.notes.length" class="banners stack tight">
    <LogNotes />
    <FindingBanner v-if="finding" :finding :linked="finding.index !== selected?.index" />
  </div>
  <div class="trace">
    <div class="list">
      <div class="filters row">
        <UiField
          v-model="bench.filter.query"
          class="grow"
          type="search"
          :label="t('search')"
          hide-label
          :placeholder="t('searchPlaceholder')"
          maxlength="1000"
          data-key-entry
        />
        <UiSelect
          v-model="bench.filter.step"
          class="steps"
          :label="t('step')"
          hide-label
          :options="steps"
        />
        <UiCheckbox v-model="bench.filter.faultsOnly" :label="t('faultsOnly')" />
      </div>
      <UiTable
        :label="t('exchanges')"
        :columns
        :rows
        :selected
        @select="bench.selectedIndex = $event.index"
      >
        <template #index="{ row }">
          <span class="muted numeric">{{ row.index }}</span>
        </template>
        <template #step="{ row }">
          <span :class="opensStep(row) ? 'opens' : 'visually-hidden'" :title="row.step">{{
            row.step
          }}</span>
        </template>
        <template #name="{ row }">
          <span class="name" :title="row.name">
            <EyeOff
              v-if="row.protection === 'sealed'"
              class="lock"
              role="img"
              :aria-label="t('sealed')"
            />
            <Lock
              v-else-if="row.protection === 'open'"
              class="lock muted"
              role="img"
              :aria-label="t('opened')"
            />
            <span class="truncate">{{ row.name }}</span>
          </span>
        </template>
        <template #status="{ row }">
          <span v-if="row.severity === 'ok'" class="mono muted" :title="row.meaning">{{
            row.status
          }}</span>
          <UiBadge v-else class="mono" :tone="SEVERITY_TONES[row.severity]" :title="row.meaning">
            {{ row.status || t('none') }}
          </UiBadge>
        </template>
        <template #durationMs="{ row }">
          <span class="muted numeric">{{ isTimed ? formatMs(row.durationMs) : '–' }}</span>
        </template>
        <template #empty>
          <UiEmpty v-if="bench.rows.length > 0" :icon="SearchX" :title="t('noMatch')" />
          <p v-else class="waiting muted">{{ t(bench.task.busy ? 'working' : 'noExchanges') }}</p>
        </template>
      </UiTable>
    </div>
    <ExchangeDetail v-if="selected" class="detail" :row="selected" :timed="isTimed" />
  </div>
</template>

<style scoped>
.banners {
  flex: none;
  padding: var(--space-2);
  border-bottom: 1px solid var(--border);
}
.trace {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(33.5rem, 2fr);
  min-height: 16rem;
}
.list {
  position: relative;
  overflow: clip;
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.filters {
  flex: none;
  padding: var(--space-2) var(--space-3);
  border-bottom: 1px solid var(--border);
}
.steps {
  width: 11rem;
}
.opens {
  font-weight: 600;
}
.name {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}
.lock {
  flex: none;
  width: 0.8125rem;
  height: 0.8125rem;
}
.waiting {
  padding: var(--space-4);
}
.detail {
  border-left: 1px solid var(--border);
}
@media (max-width: 1100px) {
  .trace {
    flex: none;
    grid-template: 22rem auto / minmax(0, 1fr);
  }
  .detail {
    border-top: 1px solid var(--border);
    border-left: 0;
  }
}
</style>
