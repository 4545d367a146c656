<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import type { Tone } from './types';

const { tone = 'info' } = defineProps<{ tone?: Tone; title?: string }>();

const ICONS = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};
</script>

<template>
  <div class="banner" :data-tone="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" class="icon" aria-hidden="true" />
    <div class="text">
      <p v-if="title" class="title">{{ title }}</p>
      <slot />
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.banner {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: var(--space-2) 0.625rem;
  padding: 0.625rem var(--space-3);
  border: 1px solid var(--tone-border);
  border-radius: var(--radius-md);
  background: var(--tone-soft);
  color: var(--text);
}
.icon {
  margin-top: 0.125rem;
  color: var(--tone);
}
.text {
  flex: 1 1 8rem;
  min-width: 0;
  overflow-wrap: anywhere;
}
.title {
  font-weight: 600;
}
.actions {
  align-self: center;
  margin-block: -0.25rem;
}
</style>
