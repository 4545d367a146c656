<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { totalOf, type ImportReport, type SkippedEntry } from '../../shared/trust';
import { language } from '../frame/i18n';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { t } from './messages';
import { SKIP_REASONS_DE } from './messages-de';
import { describeCounts } from './words';

const MOST_SHOWN = 200;

const { report } = defineProps<{ report: ImportReport }>();
defineEmits<{ close: [] }>();
const showsSkipped = ref(false);

const leftOut = computed(() => report.skipped.length + report.unconfirmed.length);
const nothing = computed(() => totalOf(report.added) + totalOf(report.known) === 0);

const reasonOf = ({ code, reason }: SkippedEntry) =>
  (language.value === 'de' && SKIP_REASONS_DE[code]) || reason;

const skipped = computed(() => [
  ...report.unconfirmed.map(({ source, subject }) => ({
    source,
    subject,
    reason: t('unconfirmed'),
  })),
  ...report.skipped.map((entry) => ({ ...entry, reason: reasonOf(entry) })),
]);

const sentences = computed(() => [
  ...(report.countries > 1 ? [t('outcome.countries', { count: report.countries })] : []),
  ...(totalOf(report.known) > 0
    ? [t('outcome.known', { what: describeCounts(report.known) })]
    : []),
  ...skipped.value
    .slice(0, leftOut.value === 1 ? 1 : 0)
    .map(({ source, reason }) => `${source}: ${reason}`),
  ...(leftOut.value > 1 ? [t('outcome.skipped', { count: leftOut.value })] : []),
]);
</script>

<template>
  <UiBanner
    :tone="nothing ? 'danger' : leftOut > 0 ? 'warning' : 'success'"
    :title="
      nothing ? t('outcome.nothing') : t('outcome.added', { what: describeCounts(report.added) })
    "
  >
    <p v-if="sentences.length > 0" class="wrap">{{ sentences.join(' ') }}</p>
    <template #actions>
      <UiButton v-if="leftOut > 1" small @click="showsSkipped = true">{{
        t('outcome.why')
      }}</UiButton>
      <UiButton variant="ghost" small :icon="X" :label="t('dismiss')" @click="$emit('close')" />
    </template>
  </UiBanner>
  <UiDialog v-model="showsSkipped" wide :title="t('outcome.why')">
    <div class="stack wrap">
      <div v-for="(entry, index) in skipped.slice(0, MOST_SHOWN)" :key="index">
        <p>{{ entry.reason }}</p>
        <p class="small muted">
          <bdi>{{ entry.source }}</bdi>
          <template v-if="entry.subject">
            · <bdi>{{ entry.subject }}</bdi></template
          >
        </p>
      </div>
      <p v-if="leftOut > MOST_SHOWN" class="muted">
        {{ t('outcome.more', { count: leftOut - MOST_SHOWN }) }}
      </p>
    </div>
  </UiDialog>
</template>

<style scoped>
.wrap {
  overflow-wrap: anywhere;
}
</style>
