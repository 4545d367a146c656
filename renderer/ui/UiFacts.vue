<script setup lang="ts">
import type { Fact } from './types';

defineProps<{ facts: readonly Fact[] }>();
</script>

<template>
  <dl class="facts">
    <template v-for="(fact, index) in facts" :key="index">
      <dt class="muted">{{ fact.label }}</dt>
      <dd :class="{ mono: fact.mono }">
        <bdi>{{ fact.value }}</bdi>
      </dd>
    </template>
  </dl>
</template>

<style scoped>
.facts {
  display: grid;
  grid-template-columns: fit-content(40%) minmax(0, 1fr);
  align-items: baseline;
  gap: var(--space-2) var(--space-4);
  font-size: var(--text-sm);
}
dd {
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
