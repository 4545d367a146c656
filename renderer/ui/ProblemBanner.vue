<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '../../shared/problem';
import { describeProblem } from '../frame/problems';
import type { Tone } from './types';
import UiBanner from './UiBanner.vue';

const { problem, tone = 'danger' } = defineProps<{
  /** Nothing is shown without one. */
  problem: Problem | null | undefined;
  tone?: Tone;
}>();
const text = computed(() => problem && describeProblem(problem));
</script>

<template>
  <UiBanner v-if="text" :tone :title="text.message" :data-problem="problem?.code">
    <p>{{ text.remedy }}</p>
    <p v-if="text.detail" class="muted small" lang="en">{{ text.detail }}</p>
    <template v-if="$slots.actions" #actions><slot name="actions" /></template>
  </UiBanner>
</template>
