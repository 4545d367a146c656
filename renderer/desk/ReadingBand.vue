<script setup lang="ts">
import { computed } from 'vue';
import type { Progress } from '../../shared/inspection';
import UiProgress from '../ui/UiProgress.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import { t } from './messages';

const { progress } = defineProps<{ progress?: Progress }>();

/** The steps of the procedure, in an officer's words. */
const label = computed(() => {
  const step = progress?.step ?? '';
  if (/\bDG2$/.test(step)) return t('step.portrait');
  if (/Authentication/.test(step)) return t('step.proof');
  return t(/\b(DG\d+|SOD|COM|CardSecurity)$/.test(step) ? 'step.data' : 'step.open');
});
const share = computed(() => progress?.bytes && progress.bytes.read / progress.bytes.total);
</script>

<template>
  <div class="reading sheet" data-testid="reading">
    <UiSpinner class="wheel" />
    <div class="grow">
      <h2>{{ t('reading') }}</h2>
      <UiProgress :label :value="share" :detail="t('holdStill')" />
    </div>
  </div>
</template>

<style scoped>
.reading {
  display: flex;
  align-items: center;
  gap: var(--space-5);
  min-height: calc(8 * var(--text-lg));
  padding: var(--space-3) var(--space-5);
}
.wheel {
  margin: 0.5rem;
  color: var(--accent);
  font-size: 3.75rem;
}
h2 {
  margin-bottom: var(--space-2);
  font-size: var(--text-2xl);
  font-weight: 700;
  letter-spacing: -0.025em;
}
</style>
