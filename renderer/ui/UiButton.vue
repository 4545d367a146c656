<script setup lang="ts">
import type { Component } from 'vue';
import UiKey from './UiKey.vue';
import UiSpinner from './UiSpinner.vue';

const { variant = 'secondary', type = 'button' } = defineProps<{
  /** One `primary` a view. */
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  type?: 'button' | 'submit';
  icon?: Component;
  /** The name and tooltip of a button that has only an icon. */
  label?: string;
  /** A key that does the same, shown on the button. */
  shortcut?: string;
  small?: boolean;
  busy?: boolean;
  disabled?: boolean;
}>();
</script>

<template>
  <button
    :type
    class="button"
    :class="[variant, { compact: small, square: !$slots.default }]"
    :disabled="disabled || busy"
    :aria-label="label"
    :title="label"
  >
    <UiSpinner v-if="busy" />
    <component :is="icon" v-else-if="icon" aria-hidden="true" />
    <slot />
    <UiKey v-if="shortcut" aria-hidden="true">{{ shortcut }}</UiKey>
  </button>
</template>

<style scoped>
.button {
  --height: var(--control-height);
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  height: var(--height);
  padding: 0 0.875rem;
  border: 1px solid transparent;
  border-radius: var(--radius-md);
  font-weight: 500;
  white-space: nowrap;
}
.compact {
  --height: var(--control-height-sm);
  gap: 0.375rem;
  padding: 0 0.625rem;
  font-size: var(--text-sm);
}
.square {
  width: var(--height);
  padding: 0;
}
.primary {
  background: var(--accent-solid);
  color: var(--on-solid);
}
.primary:hover:enabled {
  background: var(--accent-solid-hover);
}
.danger {
  background: var(--danger-solid);
  color: var(--on-solid);
}
.danger:hover:enabled {
  background: var(--danger-solid-hover);
}
.secondary {
  border-color: var(--border-strong);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow-sm);
}
.ghost {
  color: var(--text-muted);
}
:is(.secondary, .ghost):hover:enabled {
  background: var(--surface-hover);
  color: var(--text);
}
.button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}
.button:disabled {
  opacity: 0.5;
  cursor: default;
}
</style>
