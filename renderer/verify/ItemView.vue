<script setup lang="ts">
import { ArrowLeft, ImageDown } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { OpenedItem } from '../../shared/ipc/verify';
import { useShell } from '../frame/shell';
import ReportView from '../inspection/ReportView.vue';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import UiTree from '../ui/UiTree.vue';
import { t } from './messages';
import { useVerify } from './store';

const { item } = defineProps<{ item: OpenedItem; inBatch: boolean }>();
const shell = useShell();
const store = useVerify();

const view = ref<'report' | 'files'>('report');
const views = computed(() =>
  (['report', 'files'] as const).map((value) => ({ value, label: t(value) })),
);
const images = computed(() => item.images.map((value) => ({ value, label: value })));
const needsTrust = computed(
  () =>
    shell.screens.includes('trust') &&
    /unknown-issuer|no-crl|stale/.test(item.report.headlineMessage.key),
);
</script>

<template>
  <div class="item stack grow">
    <div class="row">
      <UiButton v-if="inBatch" small :icon="ArrowLeft" @click="store.opened = null">
        {{ t('back') }}
      </UiButton>
      <span class="source grow truncate muted small" :title="item.report.source">
        {{ item.report.source }}
      </span>
      <UiButton v-if="needsTrust" small @click="shell.show('trust')">{{ t('openTrust') }}</UiButton>
      <UiMenu
        v-if="images.length > 0"
        small
        :label="t('saveImage')"
        :icon="ImageDown"
        :items="images"
        @choose="store.saveImage"
      />
      <UiSegmented v-model="view" :label="t('view')" :options="views" />
    </div>
    <div
      v-if="view === 'report'"
      class="report stack grow"
      tabindex="0"
      role="group"
      :aria-label="t('report')"
    >
      <ProblemBanner :problem="item.portraitProblem ?? null" />
      <ReportView :report="item.report" :portrait="item.portrait" compact />
    </div>
    <UiPanel v-else flush scroll class="grow">
      <UiTree :label="t('files')" :nodes="item.files" :open-depth="1" />
    </UiPanel>
  </div>
</template>

<style scoped>
.item {
  min-height: 0;
}
.source {
  flex-basis: 0;
}
.report {
  min-height: 0;
  overflow-y: auto;
}
</style>
