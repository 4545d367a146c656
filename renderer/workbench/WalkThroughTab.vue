<script setup lang="ts">
import { Waypoints } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import SequenceDiagram from './SequenceDiagram.vue';
import { useSetup } from './setup';
import { useBench } from './store';

const [setup, bench] = [useSetup(), useBench()];

const runs = computed(() => bench.result?.walkThroughs ?? []);
const options = computed(() =>
  runs.value.map(({ title }, i) => ({ value: i, label: `${i + 1}. ${title}` })),
);
const chosen = ref(0);
watch(runs, () => (chosen.value = 0));
const run = computed(() => runs.value[chosen.value]);

const hidesSecrets = computed(() =>
  run.value?.steps.some(({ values }) => values.some(({ withheld }) => withheld === 'off')),
);
/** A PIN is never kept, so such a read cannot be repeated from here. */
const usedPin = computed(() =>
  runs.value.some(({ steps }) =>
    steps.some(({ values }) => values.some((it) => it.withheld === 'pin')),
  ),
);

function recordSecrets(): void {
  setup.recordSecrets = true;
  void bench.read();
}
</script>

<template>
  <UiEmpty v-if="!run" :icon="Waypoints" :title="t(bench.task.busy ? 'working' : 'noProtocols')" />
  <div v-else class="walk stack">
    <div class="head">
      <UiSelect v-model="chosen" class="runs" :label="t('protocolRun')" hide-label :options />
      <UiBanner v-if="hidesSecrets" class="grow" tone="neutral">
        <p>{{ t('secretsOff') }}</p>
        <template v-if="!usedPin" #actions>
          <UiButton small @click="recordSecrets">{{ t('readWithSecrets') }}</UiButton>
        </template>
      </UiBanner>
    </div>
    <SequenceDiagram :steps="run.steps" />
  </div>
</template>

<style scoped>
.walk {
  padding: var(--space-3) var(--space-4) var(--space-4);
}
.head {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-3);
}
.runs {
  flex: 0 1 26rem;
}
</style>
