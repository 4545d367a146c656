<script setup lang="ts">
import type { Result } from '../../shared/report';
import UiBadge from '../ui/UiBadge.vue';
import { RESULT_STYLES, verdictWord } from './results';

defineProps<{ result: Result }>();
</script>

<template>
  <UiBadge v-bind="RESULT_STYLES[result]">{{ verdictWord(result) }}</UiBadge>
</template>
