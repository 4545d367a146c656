<script setup lang="ts">
import { computed } from 'vue';
import type { Check, Report } from '../../shared/report';
import ResultMark from './ResultMark.vue';
import { say } from './say';

const { report, parent } = defineProps<{
  report: Report;
  /** Shows only the parts of this check. */
  parent?: string;
}>();

const isShown = (id: string | undefined) => report.checks.some((check) => check.id === id);
const partsOf = (id: string) => report.checks.filter((check) => check.parent === id);
const checks = computed(() =>
  parent ? partsOf(parent) : report.checks.filter((check) => !isShown(check.parent)),
);

function titleOf({ id }: Check): string {
  const title = say(`check.${id}`);
  return title === `check.${id}` ? id : title;
}
</script>

<template>
  <ul class="checks" :class="{ parts: parent }">
    <li v-for="check in checks" :key="check.id" :data-check="check.id" :data-result="check.result">
      <div class="check">
        <ResultMark :result="check.result" />
        <span class="title" :title="check.id">{{ titleOf(check) }}</span>
        <span class="reason muted">{{ say(check.message) }}</span>
      </div>
      <CheckTree v-if="partsOf(check.id).length > 0" :report :parent="check.id" />
    </li>
  </ul>
</template>

<style scoped>
.checks {
  --indent: 0rem;
  padding: 0;
  list-style: none;
  font-size: var(--text-sm);
  line-height: 1.25rem;
}
.parts {
  --indent: 1.875rem;
}
.checks:not(.parts) > li + li {
  border-top: 1px solid var(--border);
}
.check {
  display: flex;
  flex-wrap: wrap;
  column-gap: 0.625rem;
  padding: 0.375rem 0 0.375rem var(--indent);
}
.title {
  width: calc(14.5rem - var(--indent));
  font-weight: 500;
}
.reason {
  flex: 1 1 14rem;
  overflow-wrap: anywhere;
}
[data-result='failed'] > .check .reason {
  color: var(--danger);
}
</style>
