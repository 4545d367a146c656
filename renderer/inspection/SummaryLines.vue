<script setup lang="ts">
import type { Report } from '../../shared/report';
import ResultMark from './ResultMark.vue';
import { say } from './say';

/** Without a report the lines wait for their answers. */
defineProps<{ report?: Report | null }>();

const LINES = ['data', 'chip', 'document'] as const;
</script>

<template>
  <ul class="summary sheet">
    <li
      v-for="line in LINES"
      :key="line"
      :data-line="line"
      :data-result="report?.summary[line].result"
    >
      <ResultMark v-if="report" :result="report.summary[line].result" />
      <span v-else class="pending" />
      <span class="question" :class="{ muted: !report }">{{ say(`summary.${line}`) }}</span>
      <span v-if="report" class="answer muted">{{ say(report.summary[line].message) }}</span>
    </li>
  </ul>
</template>

<style scoped>
.summary {
  flex: none;
  padding: 0 var(--space-4);
  font-size: var(--text-md);
}
li {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  column-gap: var(--space-3);
  padding: 0.5em 0;
}
li + li {
  border-top: 1px solid var(--border);
}
.pending {
  width: 1.25rem;
  height: 1.25rem;
  border: 1.5px dashed var(--border-strong);
  border-radius: 50%;
}
.question {
  width: 8.75em;
  font-size: var(--text-lg);
  font-weight: 600;
  line-height: 1.375rem;
  white-space: nowrap;
}
.answer {
  flex: 1 1 14rem;
  overflow-wrap: anywhere;
}
[data-result='failed'] .answer {
  color: var(--danger);
  font-weight: 500;
}
</style>
