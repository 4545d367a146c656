<script setup lang="ts">
import { computed } from 'vue';
import { t } from './messages';
import { useDesk } from './store';
import WaitingStep from './WaitingStep.vue';

const desk = useDesk();

const keyState = computed(() => {
  if (!desk.key) return t('key.waiting');
  return desk.key.type === 'mrz' ? t('key.mrz', { number: desk.key.documentNumber }) : t('key.can');
});
</script>

<template>
  <div class="steps">
    <WaitingStep kind="key" :done="desk.key !== null" :title="t('key')">{{ keyState }}</WaitingStep>
    <WaitingStep kind="document" :done="desk.document === 'present'" :title="t('document')">
      {{ t(`document.${desk.document}`) }}
    </WaitingStep>
  </div>
</template>

<style scoped>
.steps {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: var(--space-4);
}
</style>
