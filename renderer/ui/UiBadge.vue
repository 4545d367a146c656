<script setup lang="ts">
import type { Component } from 'vue';
import type { Tone } from './types';

const { tone = 'neutral' } = defineProps<{ tone?: Tone; icon?: Component }>();
</script>

<template>
  <span class="badge" :data-tone="tone">
    <component :is="icon" v-if="icon" class="icon" aria-hidden="true" />
    <slot />
  </span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 1.375rem;
  padding: 0 var(--space-2);
  border-radius: 1rem;
  background: var(--tone-soft);
  color: var(--tone);
  font: 600 var(--text-xs) / 1 var(--font-text);
  vertical-align: middle;
  white-space: nowrap;
}
.icon {
  width: 0.875rem;
  height: 0.875rem;
  margin-left: -0.125rem;
}
</style>
