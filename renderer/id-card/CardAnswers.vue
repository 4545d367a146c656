<script setup lang="ts">
import { Check, X } from '@lucide/vue';
import { computed } from 'vue';
import type { EidAnswers } from '../../shared/inspection';
import type { Report } from '../../shared/report';
import { formatDate } from '../frame/i18n';
import UiBadge from '../ui/UiBadge.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiPanel from '../ui/UiPanel.vue';
import { t } from './messages';

const { answers, report } = defineProps<{ answers: EidAnswers; report: Report }>();

const lines = computed(() => {
  const { age, validity, place } = answers;
  return [
    age && { ...age, text: t('age', { count: age.minimumAge }) },
    validity && { ...validity, text: t('validity', { date: formatDate(validity.date) }) },
    place && { ...place, text: t('place', { id: place.communityId }) },
  ].filter((line) => line !== undefined);
});

/** Any chip can say yes. Only a genuine one is shown in green for it. */
const isProven = computed(() =>
  [report.summary.data, report.summary.chip].every(({ result }) => result === 'successful'),
);
</script>

<template>
  <UiPanel v-if="lines.length > 0 || answers.restrictedId" :title="t('answers')">
    <div class="stack tight">
      <UiBanner v-if="!isProven" tone="warning">{{ t('unproven') }}</UiBanner>
      <p v-for="{ text, fulfilled } in lines" :key="text" class="row">
        <span class="grow">{{ text }}</span>
        <UiBadge
          :tone="!isProven ? 'neutral' : fulfilled ? 'success' : 'danger'"
          :icon="fulfilled ? Check : X"
        >
          {{ t(fulfilled ? 'yes' : 'no') }}
        </UiBadge>
      </p>
      <p v-if="answers.restrictedId" class="row pseudonym">
        <span class="grow">{{ t('restrictedId') }}</span>
        <span class="mono small">{{ answers.restrictedId }}</span>
      </p>
    </div>
  </UiPanel>
</template>

<style scoped>
.pseudonym {
  flex-wrap: wrap;
  overflow-wrap: anywhere;
}
</style>
