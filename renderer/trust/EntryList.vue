<script setup lang="ts">
import { Search, SearchX } from '@lucide/vue';
import { computed } from 'vue';
import { TRUST_KINDS } from '../../shared/trust';
import { formatDate } from '../frame/i18n';
import type { Column } from '../ui/types';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiField from '../ui/UiField.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiSelect from '../ui/UiSelect.vue';
import UiTable from '../ui/UiTable.vue';
import { t } from './messages';
import StatusBadge from './StatusBadge.vue';
import { useTrust } from './store';
import { stateName } from './words';

const trust = useTrust();

const kinds = computed(() =>
  (['all', ...TRUST_KINDS] as const).map((value) => ({ value, label: t(`kind.${value}`) })),
);

/** The details take the room of the origin, which they repeat. */
const columns = computed<Column[]>(() => [
  { key: 'label', label: t('column.name'), width: '3fr' },
  { key: 'form', label: t('column.form'), width: '5.5rem' },
  ...(trust.detail ? [] : [{ key: 'origin', label: t('column.origin'), width: '2fr' }]),
  { key: 'until', label: t('column.until'), width: '6.25rem' },
  { key: 'status', label: t('column.status'), width: '7.25rem' },
]);

const rows = computed(() => trust.page?.rows ?? []);
const selected = computed(() => rows.value.find(({ id }) => id === trust.selectedId) ?? null);
const matches = computed(() => trust.page?.matches ?? 0);
const state = computed(() =>
  trust.page?.countries.find(({ country }) => country === trust.country),
);

function clearFilters(): void {
  trust.$patch({ country: undefined, kind: 'all', search: '', attention: false });
}
</script>

<template>
  <UiPanel flush>
    <template #actions>
      <UiField
        v-model="trust.search"
        class="grow"
        type="search"
        :icon="Search"
        :label="t('search')"
        :placeholder="t('search.hint')"
        hide-label
      />
      <UiSelect v-model="trust.kind" :label="t('column.form')" :options="kinds" hide-label />
    </template>
    <UiTable :label="t('entries')" :columns :rows :selected @select="trust.select($event.id)">
      <template #label="{ row }">
        <span class="truncate" :title="row.subject">
          <span class="code mono muted" :title="stateName(row.country)">{{ row.country }}</span>
          <bdi>{{ row.label }}</bdi>
        </span>
      </template>
      <template #form="{ row }">{{ t(`form.${row.form}`) }}</template>
      <template #origin="{ row }">
        <bdi class="truncate muted">{{ row.origins[0]?.source }}</bdi>
      </template>
      <template #until="{ row }">
        <span class="numeric">{{ row.validUntil ? formatDate(row.validUntil) : '' }}</span>
      </template>
      <template #status="{ row }"><StatusBadge :status="row.status" /></template>
      <template #empty>
        <UiEmpty class="grow" :icon="SearchX" :title="t('noMatch')">
          <template #actions>
            <UiButton @click="clearFilters">{{ t('showAll') }}</UiButton>
          </template>
        </UiEmpty>
      </template>
    </UiTable>
    <footer class="row small">
      <p class="grow muted" role="status">
        {{
          matches > rows.length
            ? t('cutOff', { shown: rows.length, count: matches })
            : t('matches', { count: matches })
        }}
        <template v-if="state && state.counts.csca > 0"
          >· {{ t(`revocation.${state.revocation}`) }}</template
        >
      </p>
      <UiCheckbox v-model="trust.attention" toggle :label="t('attention')" />
    </footer>
  </UiPanel>
</template>

<style scoped>
.code {
  margin-right: var(--space-2);
}

footer {
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
