<script setup lang="ts">
import { groupFingerprint } from '../../shared/trust';
import { t } from './messages';

defineProps<{ fingerprint: string; compact?: boolean }>();
</script>

<template>
  <div class="fingerprint">
    <p class="eyebrow">{{ t('fingerprint') }}</p>
    <p class="mono digits" :class="{ compact }">{{ groupFingerprint(fingerprint) }}</p>
  </div>
</template>

<style scoped>
.fingerprint {
  padding: var(--space-3);
  border-radius: var(--radius-md);
  background: var(--surface-sunken);
}

/* Two lines of eight groups. */
.digits {
  max-width: 40ch;
  margin-top: var(--space-1);
  user-select: all;
}

.compact {
  font-size: var(--text-xs);
}
</style>
