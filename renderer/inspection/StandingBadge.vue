<script setup lang="ts">
import { ShieldAlert, ShieldCheck, ShieldQuestionMark, ShieldX } from '@lucide/vue';
import UiBadge from '../ui/UiBadge.vue';
import { t } from './messages';
import type { Standing } from './results';

defineProps<{ standing: Standing }>();

const STYLES = {
  verified: { tone: 'success', icon: ShieldCheck },
  unverified: { tone: 'warning', icon: ShieldQuestionMark },
  altered: { tone: 'danger', icon: ShieldX },
  rejected: { tone: 'danger', icon: ShieldAlert },
} as const;
</script>

<template>
  <UiBadge v-bind="STYLES[standing]" :data-standing="standing">
    {{ t(`standing.${standing}`) }}
  </UiBadge>
</template>
