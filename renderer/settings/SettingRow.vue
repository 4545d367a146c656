<script setup lang="ts">
import { Lock } from '@lucide/vue';
import { computed } from 'vue';
import type { Settings } from '../../shared/settings';
import { useShell } from '../frame/shell';
import { t } from './messages';

const { name } = defineProps<{ name: keyof Settings }>();
const shell = useShell();
const isFixed = computed(() => shell.state.fixed.includes(name));
</script>

<template>
  <div class="setting">
    <div class="words">
      <p class="name">{{ t(name) }}</p>
      <p v-if="isFixed" class="note muted"><Lock aria-hidden="true" />{{ t('fixed') }}</p>
      <p v-else class="note muted">{{ t(`${name}.hint`) }}</p>
    </div>
    <slot :label="t(name)" :disabled="isFixed" />
  </div>
</template>

<style scoped>
.setting {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2) var(--space-4);
  padding: var(--space-3) var(--space-4);
}
.setting + .setting {
  border-top: 1px solid var(--border);
}
.words {
  flex: 1 1 11rem;
}
.name {
  font-weight: 500;
}
.note {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  font-size: var(--text-xs);
}
svg {
  width: 0.75rem;
  height: 0.75rem;
}
</style>
