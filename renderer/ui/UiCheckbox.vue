<script setup lang="ts">
import { useId } from 'vue';

defineProps<{
  label: string;
  hideLabel?: boolean;
  hint?: string;
  /** Drawn as a switch, for something that takes effect at once. */
  toggle?: boolean;
  disabled?: boolean;
}>();
const checked = defineModel<boolean>({ required: true });
const id = useId();
</script>

<template>
  <div class="checkbox">
    <input
      :id
      v-model="checked"
      type="checkbox"
      :role="toggle ? 'switch' : undefined"
      :disabled
      :aria-describedby="hint ? `${id}-hint` : undefined"
    />
    <div :class="{ 'visually-hidden': hideLabel }">
      <label :for="id">{{ label }}</label>
      <p v-if="hint" :id="`${id}-hint`" class="hint muted">{{ hint }}</p>
    </div>
  </div>
</template>

<style scoped>
.checkbox {
  position: relative;
  display: flex;
  gap: var(--space-2);
}
.hint {
  font-size: var(--text-xs);
}
input {
  flex: none;
  width: 1rem;
  height: 1rem;
  margin: 0.125rem 0;
  accent-color: var(--accent-solid);
}
input:disabled {
  opacity: 0.5;
}
[role='switch'] {
  width: 2.25rem;
  height: 1.25rem;
  margin: 0;
  padding: 0.125rem;
  border-radius: 1rem;
  background: var(--border-strong);
  appearance: none;
}
[role='switch']::before {
  content: '';
  display: block;
  width: 1rem;
  height: 1rem;
  border-radius: 50%;
  background: var(--on-solid);
  transition: translate 0.12s;
}
[role='switch']:checked {
  background: var(--accent-solid);
}
[role='switch']:checked::before {
  translate: 1rem;
}
</style>
