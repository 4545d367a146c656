<script setup lang="ts">
import { BookText, Download, SearchX } from '@lucide/vue';
import { computed, onActivated, ref, shallowRef, watch } from 'vue';
import type { JournalContract, JournalPage } from '../../shared/ipc/journal';
import type { JournalEntry, JournalQuery } from '../../shared/journal';
import type { Result } from '../../shared/report';
import { connect } from '../frame/ipc';
import { notify } from '../frame/notices';
import { useShell } from '../frame/shell';
import { useTask } from '../frame/task';
import { say } from '../inspection/say';
import { verdictWord } from '../inspection/results';
import ResultBadge from '../inspection/ResultBadge.vue';
import ProblemBanner from '../ui/ProblemBanner.vue';
import type { Column, Option } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiField from '../ui/UiField.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiScreen from '../ui/UiScreen.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import UiSelect from '../ui/UiSelect.vue';
import UiTable from '../ui/UiTable.vue';
import EntryDialog from './EntryDialog.vue';
import { t } from './messages';
import { words } from './rows';

const DAYS = { today: 1, week: 7, month: 30, all: 0 };
type Period = keyof typeof DAYS;
const RESULTS = ['successful', 'failed', 'undetermined', 'aborted'] as const;
const TYPING_MS = 150;

const api = connect<JournalContract>('journal');
const shell = useShell();
const searching = useTask();
const exporting = useTask();

const text = ref('');
const result = ref<Result | ''>('');
const period = ref<Period>('all');
const page = shallowRef<JournalPage>();
const selected = shallowRef<JournalEntry | null>(null);
const showsEntry = ref(false);

function query(): JournalQuery {
  const start = new Date();
  start.setHours(0, 0, 0, 0);
  start.setDate(start.getDate() + 1 - DAYS[period.value]);
  return {
    text: text.value,
    result: result.value || undefined,
    since: period.value === 'all' ? undefined : start.toISOString(),
  };
}

async function search(): Promise<void> {
  page.value = (await searching.run(() => api.search(query()))) ?? page.value;
  selected.value = null;
}
onActivated(search);
watch([text, result, period], (_now, _before, onCleanup) => {
  const timer = setTimeout(search, TYPING_MS);
  onCleanup(() => clearTimeout(timer));
});

async function exportCsv(): Promise<void> {
  const path = await exporting.run(() => api.exportCsv(query()));
  if (path) notify(t('exported', { path }));
}

const entries = computed(() => page.value?.entries ?? []);
const isFiltered = computed(() => Boolean(text.value || result.value) || period.value !== 'all');
const count = computed(() => {
  const [shown, count] = [entries.value.length, page.value?.total ?? 0];
  return t(shown < count ? 'newest' : 'entries', { shown, count });
});
const periods = computed(() =>
  (Object.keys(DAYS) as Period[]).map((value) => ({ value, label: t(value) })),
);
const results = computed((): Option<Result | ''>[] => [
  { value: '', label: t('anyResult') },
  ...RESULTS.map((value) => ({ value, label: verdictWord(value) })),
]);
const columns = computed(() => {
  const all: (Column | false)[] = [
    { key: 'time', label: t('time'), width: '11rem' },
    { key: 'result', label: t('result'), width: '9.5rem' },
    { key: 'state', label: t('state'), width: '11rem' },
    entries.value.some(({ holder }) => holder) && {
      key: 'holder',
      label: t('holder'),
      width: '2fr',
    },
    { key: 'reason', label: t('reason'), width: '3fr' },
    entries.value.some(({ station }) => station) && {
      key: 'station',
      label: t('station'),
      width: '8rem',
    },
  ];
  return all.filter((column) => column !== false);
});
</script>

<template>
  <UiScreen name="journal" :lead="t('lead', { count: shell.settings.journalRetentionDays })" fill>
    <template #actions>
      <UiButton
        :icon="Download"
        :busy="exporting.busy"
        :disabled="entries.length === 0"
        @click="exportCsv"
      >
        {{ t('export') }}
      </UiButton>
    </template>
    <ProblemBanner :problem="searching.problem ?? exporting.problem" />
    <UiBanner v-if="page?.damaged" tone="warning">{{
      t('damaged', { count: page.damaged })
    }}</UiBanner>
    <UiPanel flush class="grow">
      <template #actions>
        <UiField
          v-model="text"
          class="search"
          type="search"
          :label="t('search')"
          :placeholder="t('searchPlaceholder')"
          hide-label
        />
        <UiSelect v-model="result" :label="t('result')" :options="results" hide-label />
        <UiSegmented v-model="period" :label="t('period')" :options="periods" />
        <span class="count muted small numeric" role="status">{{ page && count }}</span>
      </template>
      <UiTable
        :label="count"
        :columns
        :rows="entries"
        :selected
        @select="selected = $event"
        @open="showsEntry = true"
      >
        <template #time="{ row }">{{ words.time(row) }}</template>
        <template #result="{ row }"><ResultBadge :result="row.result" /></template>
        <template #state="{ row }">
          {{ words.state(row) }}
          <UiBadge v-if="row.specimen">{{ say('report.specimen') }}</UiBadge>
        </template>
        <template #holder="{ row }"
          ><bdi>{{ words.holder(row) }}</bdi></template
        >
        <template #reason="{ row }"
          ><span :title="words.reason(row)">{{ words.reason(row) }}</span></template
        >
        <template #empty>
          <UiEmpty v-if="isFiltered" :icon="SearchX" :title="t('noMatch')">{{
            t('noMatchDetail')
          }}</UiEmpty>
          <UiEmpty v-else-if="page" :icon="BookText" :title="t('empty')">{{
            t('emptyDetail')
          }}</UiEmpty>
        </template>
      </UiTable>
    </UiPanel>
    <EntryDialog v-if="selected" v-model="showsEntry" :entry="selected" />
  </UiScreen>
</template>

<style scoped>
.search {
  flex: 0 1 22rem;
}
.count {
  margin-left: auto;
}
</style>
