<script setup lang="ts">
import type { Result } from '../../shared/report';
import { RESULT_STYLES } from './results';
import { say } from './say';

defineProps<{ result: Result }>();
</script>

<template>
  <span
    class="mark"
    role="img"
    :data-tone="RESULT_STYLES[result].tone"
    :aria-label="say(`result.${result}`)"
    :title="say(`result.${result}`)"
  >
    <component :is="RESULT_STYLES[result].icon" aria-hidden="true" />
  </span>
</template>

<style scoped>
.mark {
  display: grid;
  flex: none;
  place-items: center;
  width: 1.25rem;
  height: 1.25rem;
  border-radius: 50%;
  background: var(--tone-solid);
  color: var(--on-tone-solid);
}
svg {
  width: 0.8125rem;
  height: 0.8125rem;
  stroke-width: 3;
}
</style>
