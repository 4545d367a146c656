<script setup lang="ts">
import type { Finding } from '../../shared/trace';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import { t } from './messages';
import { useBench } from './store';

defineProps<{ finding: Finding; linked?: boolean }>();
const bench = useBench();
</script>

<template>
  <UiBanner :tone="finding.recovered ? 'info' : 'danger'" :data-finding="finding.id">
    <p>
      <strong>{{
        t(finding.recovered ? 'workedAround' : 'wentWrong', { index: String(finding.index) })
      }}</strong>
      {{ ' ' }}
      <span lang="en">{{ finding.cause }}</span>
    </p>
    <p lang="en">{{ finding.remedy }}</p>
    <template v-if="linked" #actions>
      <UiButton small @click="bench.showExchange(finding.index)">{{ t('showExchange') }}</UiButton>
    </template>
  </UiBanner>
</template>
