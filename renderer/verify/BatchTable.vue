<script setup lang="ts">
import { computed, ref } from 'vue';
import { countryName } from '../../shared/countries';
import type { BatchRow } from '../../shared/ipc/verify';
import { formatNumber, language } from '../frame/i18n';
import { describeProblem } from '../frame/problems';
import ResultBadge from '../inspection/ResultBadge.vue';
import { verdictWord } from '../inspection/results';
import { say } from '../inspection/say';
import type { Column } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import UiTable from '../ui/UiTable.vue';
import { t } from './messages';
import { useVerify } from './store';

const OUTCOMES = ['successful', 'failed', 'undetermined', 'aborted', 'unreadable'] as const;
const outcomeOf = (row: BatchRow) => (row.problem ? 'unreadable' : row.result);

const store = useVerify();
const wanted = ref('all');

const filters = computed(() => [
  { value: 'all', label: t('all') },
  ...OUTCOMES.flatMap((value) => {
    const count = store.rows.filter((row) => outcomeOf(row) === value).length;
    const word = value === 'unreadable' ? t(value) : verdictWord(value);
    return count > 0 ? { value, label: `${word} ${formatNumber(count)}` } : [];
  }),
]);
const filter = computed({
  get: () => (filters.value.some(({ value }) => value === wanted.value) ? wanted.value : 'all'),
  set: (value) => (wanted.value = value),
});
const rows = computed(() =>
  store.rows.filter((row) => filter.value === 'all' || outcomeOf(row) === filter.value),
);
const columns = computed((): Column[] => [
  { key: 'result', label: t('result'), width: '9.5rem' },
  { key: 'source', label: t('source'), width: '1.6fr' },
  { key: 'holder', label: t('holder'), width: '1.6fr' },
  { key: 'state', label: t('state'), width: '9.5rem' },
  { key: 'reason', label: t('reason'), width: '4fr' },
]);

/** The end of a path tells documents apart. */
const shortSource = ({ source }: BatchRow) => source.split(/[\\/]/).slice(-2).join('/');
const reason = (row: BatchRow) =>
  row.problem ? describeProblem(row.problem).message : say(row.headline);
</script>

<template>
  <UiPanel flush class="grow" :title="t('documents', { count: store.rows.length })">
    <template #actions>
      <UiSegmented v-model="filter" :label="t('show')" :options="filters" />
      <UiButton
        small
        :disabled="!store.selected || !!store.selected.problem"
        @click="store.selected && store.open(store.selected)"
      >
        {{ t('openReport') }}
      </UiButton>
    </template>
    <UiTable
      :label="t('documents', { count: store.rows.length })"
      :columns
      :rows
      :selected="store.selected"
      @select="store.selected = $event"
      @open="store.open"
    >
      <template #result="{ row }">
        <UiBadge v-if="row.problem">{{ t('unreadable') }}</UiBadge>
        <ResultBadge v-else :result="row.result" />
      </template>
      <template #source="{ row }">
        <span :title="row.source">{{ shortSource(row) }}</span>
      </template>
      <template #state="{ row }">{{ countryName(row.issuingState, language) }}</template>
      <template #reason="{ row }">
        <span :title="reason(row)">
          <strong v-if="row.specimen">{{ say('report.specimen') }}</strong>
          {{ reason(row) }}
        </span>
      </template>
    </UiTable>
  </UiPanel>
</template>
