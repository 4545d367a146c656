<script setup lang="ts">
import { computed } from 'vue';
import HolderData from '../inspection/HolderData.vue';
import PortraitView from '../inspection/PortraitView.vue';
import ReportView from '../inspection/ReportView.vue';
import UiProgress from '../ui/UiProgress.vue';
import FindingBanner from './FindingBanner.vue';
import LogNotes from './LogNotes.vue';
import { t } from './messages';
import { useBench } from './store';

const bench = useBench();
const fraction = computed(() => {
  const bytes = bench.preview.progress?.bytes;
  return bytes && bytes.read / bytes.total;
});
</script>

<template>
  <div class="result stack">
    <template v-if="bench.result">
      <LogNotes />
      <FindingBanner v-if="bench.result.diagnosis" :finding="bench.result.diagnosis" linked />
      <ReportView :report="bench.result.report" :portrait="bench.result.portrait" compact />
    </template>
    <template v-else>
      <UiProgress
        v-if="bench.task.busy"
        :label="bench.preview.progress?.step ?? t('working')"
        :value="fraction"
      />
      <div v-if="bench.preview.document" class="arriving">
        <PortraitView class="face" :picture="bench.preview.portrait" />
        <HolderData class="grow" :document="bench.preview.document" />
      </div>
    </template>
  </div>
</template>

<style scoped>
.result {
  padding: var(--space-4);
}
.arriving {
  display: flex;
  gap: var(--space-4);
}
.face {
  flex: 0 0 14rem;
}
</style>
