<script setup lang="ts">
import type { Departure } from '../../shared/trace';
import UiBanner from '../ui/UiBanner.vue';
import { SEVERITY_TONES } from './format';

defineProps<{ departures: Departure[] }>();
</script>

<template>
  <UiBanner
    v-for="({ severity, text, clause }, i) in departures"
    :key="i"
    class="departure small"
    :tone="SEVERITY_TONES[severity]"
    role="note"
    lang="en"
  >
    <p>{{ text }}</p>
    <p class="muted">{{ clause }}</p>
  </UiBanner>
</template>

<style scoped>
.departure {
  margin: var(--space-2);
}
</style>
