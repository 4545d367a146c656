<script setup lang="ts">
defineProps<{
  label: string;
  hideLabel?: boolean;
  /** From 0 to 1. Without it the bar only shows that work goes on. */
  value?: number;
  /** Shown opposite the label, such as `12 of 40`. */
  detail?: string;
}>();
</script>

<template>
  <div class="progress">
    <div v-if="!hideLabel" class="caption small">
      <span class="truncate">{{ label }}</span>
      <span class="muted numeric">{{ detail }}</span>
    </div>
    <div
      class="track"
      role="progressbar"
      :aria-label="label"
      :aria-valuenow="value === undefined ? undefined : Math.round(value * 100)"
    >
      <div v-if="value === undefined" class="bar endless" />
      <div v-else class="bar" :style="{ scale: `${value} 1` }" />
    </div>
  </div>
</template>

<style scoped>
.caption {
  display: flex;
  justify-content: space-between;
  gap: var(--space-4);
  margin-bottom: var(--space-1);
  white-space: nowrap;
}
.track {
  height: 0.375rem;
  overflow: hidden;
  border-radius: 1rem;
  background: var(--neutral-soft);
}
.bar {
  height: 100%;
  background: var(--accent-solid);
  transform-origin: left;
  transition: scale 0.15s linear;
}
.endless {
  width: 30%;
  animation: sweep 1.2s ease-in-out infinite;
}
@keyframes sweep {
  from {
    translate: -100%;
  }
  to {
    translate: 340%;
  }
}
</style>
