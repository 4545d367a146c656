<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue';
import type { Option } from './types';

defineProps<{ label: string; options: readonly Option<Value>[]; disabled?: boolean }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="segmented" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input
        v-model="chosen"
        type="radio"
        :name
        :value="option.value"
        :disabled="disabled || option.disabled"
      />
      {{ option.label }}
    </label>
  </div>
</template>

<style scoped>
.segmented {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 0.1875rem;
  border-radius: var(--radius-md);
  background: var(--neutral-soft);
}
label {
  position: relative;
  display: grid;
  flex: auto;
  place-items: center;
  padding: 0 var(--space-3);
  border-radius: 0.3125rem;
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  white-space: nowrap;
}
label:has(:checked) {
  background: var(--surface);
  color: var(--text);
  box-shadow:
    0 0 0 1px var(--border-strong),
    var(--shadow-sm);
}
label:has(:disabled) {
  opacity: 0.6;
}
input {
  position: absolute;
  inset: 0;
  margin: 0;
  border-radius: inherit;
  appearance: none;
}
input:enabled {
  cursor: pointer;
}
</style>
