<script setup lang="ts">
import { Eraser, FlaskConical } from '@lucide/vue';
import { computed, onDeactivated } from 'vue';
import type { PickedFile } from '../../shared/ipc/files';
import ResultBadge from '../inspection/ResultBadge.vue';
import { say } from '../inspection/say';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiDropTarget from '../ui/UiDropTarget.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiScreen from '../ui/UiScreen.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import UiTabs from '../ui/UiTabs.vue';
import ConsoleTab from './ConsoleTab.vue';
import ExportMenu from './ExportMenu.vue';
import ImportButtons from './ImportButtons.vue';
import LogBar from './LogBar.vue';
import { t } from './messages';
import ReadBar from './ReadBar.vue';
import ResultTab from './ResultTab.vue';
import SecurityInfosTab from './SecurityInfosTab.vue';
import { type Tab, useBench } from './store';
import SuitesTab from './SuitesTab.vue';
import TimelineTab from './TimelineTab.vue';
import TraceTab from './TraceTab.vue';
import WalkThroughTab from './WalkThroughTab.vue';

const bench = useBench();

const TABS: Tab[] = ['result', 'trace', 'timeline', 'infos', 'suites', 'walk', 'console'];
const ALWAYS_USEFUL: Tab[] = ['result', 'trace', 'suites'];

const tabs = computed(() =>
  TABS.map((value) => ({
    value,
    label: t(`tab.${value}`),
    disabled: bench.isEmpty && !ALWAYS_USEFUL.includes(value),
    ...(value === 'trace' && bench.rows.length > 0 && { count: bench.rows.length }),
  })),
);

function onFiles([file]: PickedFile[]): void {
  if (file) void bench.openLog({ file });
}

// An open channel holds the reader, which the other screens need.
onDeactivated(() => {
  bench.trialTask.cancel();
  if (!bench.log) bench.task.cancel();
  void bench.release();
});
</script>

<template>
  <UiScreen name="workbench" :lead="t('lead')" fill>
    <template #actions>
      <ImportButtons />
      <ExportMenu />
      <UiButton :icon="Eraser" :disabled="bench.isEmpty && !bench.log" @click="bench.clear">
        {{ t('clear') }}
      </UiButton>
    </template>

    <UiDropTarget class="workbench" @files="onFiles">
      <LogBar v-if="bench.log" />
      <ReadBar v-else />
      <ProblemBanner :problem="bench.task.problem" />
      <UiPanel flush class="views">
        <UiTabs v-model="bench.tab" :label="t('views')" :tabs>
          <template #actions>
            <template v-if="bench.task.busy">
              <span class="muted small" role="status">{{ bench.preview.progress?.step }}</span>
              <UiSpinner />
            </template>
            <template v-else-if="bench.result">
              <UiBadge v-if="bench.result.report.specimen">{{ say('report.specimen') }}</UiBadge>
              <ResultBadge :result="bench.result.report.result" data-testid="outcome" />
            </template>
          </template>
          <template v-for="name in ['result', 'trace']" :key="name" #[name]>
            <UiEmpty v-if="bench.isEmpty" :icon="FlaskConical" :title="t('emptyTitle')">
              <p>{{ t('emptyText') }}</p>
            </UiEmpty>
            <ResultTab v-else-if="name === 'result'" />
            <TraceTab v-else />
          </template>
          <template #timeline><TimelineTab /></template>
          <template #infos><SecurityInfosTab /></template>
          <template #suites><SuitesTab /></template>
          <template #walk><WalkThroughTab /></template>
          <template #console><ConsoleTab /></template>
        </UiTabs>
      </UiPanel>
    </UiDropTarget>
  </UiScreen>
</template>

<style scoped>
.workbench {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-3);
  min-height: 0;
}
.views {
  flex: 1;
  min-height: 20rem;
}
</style>
