<script setup lang="ts">
import { computed } from 'vue';
import type { Report } from '../../shared/report';
import { describeProblem } from '../frame/problems';
import { t } from './messages';
import { RESULT_STYLES, verdictWord } from './results';
import { say } from './say';
import StatusBand from './StatusBand.vue';

const { report } = defineProps<{
  report: Report;
  /** For a screen on which the verdict is not the main thing. */
  compact?: boolean;
  /** Replaces the report's advice, where the screen knows better what comes next. */
  advice?: string;
}>();

const words = computed(() =>
  report.result === 'aborted' && report.problem
    ? describeProblem(report.problem)
    : { message: say(report.headlineMessage), remedy: say(report.adviceMessage) },
);
</script>

<template>
  <StatusBand
    v-bind="RESULT_STYLES[report.result]"
    :word="verdictWord(report.result)"
    :compact
    :data-result="report.result"
    data-testid="verdict"
  >
    <template v-if="report.specimen" #stamp>
      <span class="stamp" :title="t('specimenDetail')">{{ say('report.specimen') }}</span>
    </template>
    <p class="why">{{ words.message }}</p>
    <p>{{ advice ?? words.remedy }}</p>
  </StatusBand>
</template>

<style scoped>
.why {
  font-weight: 600;
}
.stamp {
  padding: 0.0625rem var(--space-2);
  border: 1.5px solid;
  border-radius: var(--radius-sm);
  font-size: var(--text-xs);
  font-weight: 700;
  letter-spacing: 0.12em;
}
</style>
