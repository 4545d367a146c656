<script setup lang="ts">
import type { Picture, Report } from '../../shared/report';
import UiPanel from '../ui/UiPanel.vue';
import CheckTree from './CheckTree.vue';
import HolderData from './HolderData.vue';
import PortraitView from './PortraitView.vue';
import ReportDetails from './ReportDetails.vue';
import { say } from './say';
import SummaryLines from './SummaryLines.vue';
import VerdictBand from './VerdictBand.vue';

defineProps<{ report: Report; portrait?: Picture | null; compact?: boolean }>();
</script>

<template>
  <div class="report stack">
    <VerdictBand :report :compact />
    <slot />
    <div v-if="report.document || report.result !== 'aborted'" class="overview">
      <PortraitView v-if="portrait" class="face" :picture="portrait" :report />
      <div class="stack facts">
        <SummaryLines v-if="report.result !== 'aborted'" :report />
        <HolderData v-if="report.document" class="grow" :document="report.document" :report />
      </div>
    </div>
    <slot name="after-holder" />
    <UiPanel v-if="report.result !== 'aborted'" :title="say('report.checks')"
      ><CheckTree class="tree" :report
    /></UiPanel>
    <UiPanel><ReportDetails :report /></UiPanel>
  </div>
</template>

<style scoped>
.report {
  flex: none;
}
.overview {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-4);
}
.face {
  flex: 0 1 16rem;
  min-height: 20rem;
}
.facts {
  flex: 1 1 24rem;
}
.tree {
  margin-block: calc(-1 * var(--space-2));
}
</style>
