<script setup lang="ts">
import { Ban, ClockAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { CountrySummary } from '../../shared/trust';
import { locale } from '../frame/i18n';
import type { Column } from '../ui/types';
import UiPanel from '../ui/UiPanel.vue';
import UiTable from '../ui/UiTable.vue';
import { t } from './messages';
import { useTrust } from './store';
import { stateName } from './words';

interface Row {
  code: string | undefined;
  name: string;
  anchors: number;
  summary?: CountrySummary;
}

const trust = useTrust();

const columns = computed<Column[]>(() => [
  { key: 'name', label: t('column.state') },
  { key: 'anchors', label: t('column.anchors'), width: '3.5rem', align: 'end' },
]);

const rows = computed<Row[]>(() => {
  const states = (trust.page?.countries ?? [])
    .map((summary) => ({
      code: summary.country,
      name: stateName(summary.country),
      anchors: summary.counts.csca,
      summary,
    }))
    .sort((a, b) => a.name.localeCompare(b.name, locale()));
  const anchors = states.reduce((sum, state) => sum + state.anchors, 0);
  return [{ code: undefined, name: t('allStates'), anchors }, ...states];
});

const selected = computed(() => rows.value.find(({ code }) => code === trust.country) ?? null);

function warningOf({ summary }: Row) {
  if (summary?.distrusted) return { icon: Ban, tone: 'danger', text: t('warning.distrusted') };
  if (summary?.revocation === 'stale')
    return { icon: ClockAlert, tone: 'warning', text: t('warning.stale') };
  if (summary?.expiring) return { icon: ClockAlert, tone: 'warning', text: t('warning.expiring') };
  return undefined;
}
</script>

<template>
  <UiPanel flush>
    <UiTable :label="t('states')" :columns :rows :selected @select="trust.country = $event.code">
      <template #name="{ row }">
        <span class="state">
          <span class="truncate" :title="row.name">{{ row.name }}</span>
          <span
            v-if="warningOf(row)"
            class="mark"
            role="img"
            :data-tone="warningOf(row)?.tone"
            :aria-label="warningOf(row)?.text"
            :title="warningOf(row)?.text"
          >
            <component :is="warningOf(row)?.icon" aria-hidden="true" />
          </span>
        </span>
      </template>
    </UiTable>
  </UiPanel>
</template>

<style scoped>
.state {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-width: 0;
}

.mark {
  display: flex;
  color: var(--tone);
}

.mark svg {
  width: 1rem;
  height: 1rem;
}
</style>
