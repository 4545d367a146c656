<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; hideLabel?: boolean; hint?: string; error?: string }>();
const id = useId();
</script>

<template>
  <div class="labelled">
    <label :for="id" :class="{ 'visually-hidden': hideLabel }">{{ label }}</label>
    <slot
      :control="{
        id,
        'aria-invalid': Boolean(error),
        'aria-describedby': error || hint ? `${id}-note` : undefined,
      }"
    />
    <p v-if="error || hint" :id="`${id}-note`" class="note" :class="{ error }" aria-live="polite">
      {{ error || hint }}
    </p>
  </div>
</template>

<style scoped>
.labelled {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}
label {
  font-size: var(--text-sm);
  font-weight: 500;
}
.note {
  color: var(--text-muted);
  font-size: var(--text-xs);
}
.error {
  color: var(--danger);
}
</style>
