<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string }>();
</script>

<template>
  <div class="empty">
    <div class="halo"><component :is="icon" class="icon" aria-hidden="true" /></div>
    <p class="title">{{ title }}</p>
    <div v-if="$slots.default" class="text muted"><slot /></div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  padding: var(--space-6) var(--space-5);
  text-align: center;
}
.halo {
  display: grid;
  place-items: center;
  width: 3rem;
  height: 3rem;
  margin-bottom: var(--space-2);
  border-radius: var(--radius-lg);
  background: var(--accent-soft);
  color: var(--accent);
}
.icon {
  width: 1.5rem;
  height: 1.5rem;
  stroke-width: 1.75;
}
.title {
  font-size: var(--text-lg);
  font-weight: 600;
}
.text {
  max-width: 32rem;
}
.actions {
  justify-content: center;
  margin-top: var(--space-3);
}
</style>
