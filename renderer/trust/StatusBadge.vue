<script setup lang="ts">
import type { TrustStatus } from '../../shared/trust';
import type { Tone } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import { t } from './messages';

defineProps<{ status: TrustStatus }>();

const TONES: Record<Exclude<TrustStatus, 'valid'>, Tone> = {
  expiring: 'warning',
  stale: 'warning',
  'not-yet-valid': 'info',
  expired: 'neutral',
  superseded: 'neutral',
  distrusted: 'danger',
  suspended: 'danger',
};
</script>

<template>
  <span v-if="status === 'valid'" class="muted">{{ t('status.valid') }}</span>
  <UiBadge v-else :tone="TONES[status]">{{ t(`status.${status}`) }}</UiBadge>
</template>
