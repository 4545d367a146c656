<script setup lang="ts">
import { ListChecks, Square } from '@lucide/vue';
import { computed } from 'vue';
import type { Trial } from '../../shared/inspection';
import { describeProblem } from '../frame/problems';
import ProblemBanner from '../ui/ProblemBanner.vue';
import type { Column } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiTable from '../ui/UiTable.vue';
import { formatMs } from './format';
import { t } from './messages';
import { AUTOMATIC, useSetup } from './setup';
import { useBench } from './store';

interface Row {
  suite: string;
  parameterId?: number | undefined;
  parameters: string;
  chosen: boolean;
  trial?: Trial | undefined;
}

const [setup, bench] = [useSetup(), useBench()];
const access = computed(() => bench.result?.access);

const rows = computed((): Row[] => {
  const { trials } = bench;
  const offers = access.value?.offers ?? [];
  if (trials.length === 0) {
    const bac = { suite: 'BAC', parameters: '', chosen: true };
    return access.value?.protocol === 'BAC' ? [...offers, bac] : offers;
  }
  return trials.map((trial) => {
    const { protocol: suite, parameterId } = trial;
    const offer = offers.find((it) => it.suite === suite && it.parameterId === parameterId);
    const known = setup.catalogue.parameters.find(({ id }) => id === parameterId);
    const chosen = offer?.chosen ?? (suite === 'BAC' && access.value?.protocol === suite);
    return {
      suite,
      parameterId,
      parameters: offer?.parameters ?? known?.name ?? '',
      chosen,
      trial,
    };
  });
});

const columns = computed((): Column[] => [
  { key: 'suite', label: t('suite'), width: '24rem' },
  { key: 'parameters', label: t('parameters'), width: '13rem' },
  { key: 'outcome', label: t('outcome'), width: '1fr' },
  { key: 'time', label: t('took'), width: '6rem', align: 'end' },
  ...(bench.log ? [] : [{ key: 'force', label: t('force'), width: '8rem', align: 'end' } as const]),
]);

const summary = computed(() => {
  const opened = bench.trials.filter(({ problem }) => !problem).length;
  return t('trialSummary', { opened, tried: bench.trials.length, total: bench.trialCount });
});

function readWith({ suite, parameterId }: Row): void {
  if (suite === 'BAC') setup.forceAccess('bac');
  else setup.forceSuite(suite, parameterId ?? AUTOMATIC);
  void bench.read();
}
</script>

<template>
  <div class="head row">
    <div class="grow" role="status">
      <p v-if="bench.trials.length > 0" data-testid="trials">
        <strong>{{ summary }}</strong>
      </p>
      <template v-else-if="access?.protocol">
        <p>
          <strong>{{ t('openedBy', { protocol: access.protocol }) }}</strong>
        </p>
        <p class="muted" lang="en">{{ access.reason }}</p>
      </template>
      <p v-else class="muted">{{ t(bench.result ? 'notOpened' : 'tryAllHint') }}</p>
    </div>
    <UiButton v-if="bench.trialTask.busy" :icon="Square" @click="bench.trialTask.cancel">
      {{ t('cancel') }}
    </UiButton>
    <UiButton
      v-else-if="!bench.log"
      :icon="ListChecks"
      :disabled="!setup.source || bench.isBusy"
      @click="bench.tryAll"
    >
      {{ t('tryAll') }}
    </UiButton>
  </div>
  <ProblemBanner class="problem" :problem="bench.trialTask.problem" />
  <UiTable :label="t('offers')" :columns :rows>
    <template #suite="{ row }">
      <span class="mono small">{{ row.suite }}</span>
      <UiBadge v-if="row.chosen" class="chosen" tone="info">{{ t('chosen') }}</UiBadge>
    </template>
    <template #parameters="{ row }">
      <span v-if="row.parameters" :title="row.parameters">
        <span v-if="row.parameterId !== undefined" class="muted numeric"
          >{{ row.parameterId }}:
        </span>
        {{ row.parameters }}
      </span>
    </template>
    <template #outcome="{ row: { trial } }">
      <span v-if="trial?.problem" :title="describeProblem(trial.problem).message">
        <UiBadge tone="danger">{{ t('trialFailed') }}</UiBadge>
        {{ describeProblem(trial.problem).message }}
      </span>
      <span v-else-if="trial">
        <UiBadge tone="success">{{ t('trialOpened') }}</UiBadge>
        <span class="chosen muted small">{{ t('exchangeCount', { count: trial.commands }) }}</span>
      </span>
    </template>
    <template #time="{ row: { trial } }">
      <span v-if="trial" class="numeric">{{ formatMs(trial.durationMs) }}</span>
    </template>
    <template #force="{ row }">
      <UiButton variant="ghost" small :disabled="bench.isBusy" @click="readWith(row)">
        {{ t('readWith') }}
      </UiButton>
    </template>
    <template #empty>
      <UiEmpty :icon="ListChecks" :title="t(bench.isBusy ? 'working' : 'noOffers')" />
    </template>
  </UiTable>
</template>

<style scoped>
.head {
  flex: none;
  flex-wrap: nowrap;
  padding: var(--space-3) var(--space-4);
  border-bottom: 1px solid var(--border);
}
.problem {
  margin: var(--space-2);
}
.chosen {
  margin-left: var(--space-2);
}
</style>
