<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue';
import type { Picture } from '../../shared/report';
import UiDialog from '../ui/UiDialog.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import { t } from './messages';
import type { Standing } from './results';
import StandingBadge from './StandingBadge.vue';

defineProps<{ picture: Picture; standing: Standing }>();
const open = defineModel<boolean>({ required: true });

const LEVELS = [1, 2, 4].map((value) => ({ value, label: `${value}×` }));
const level = ref(1);
const stage = useTemplateRef('stage');

watch(open, () => (level.value = 1));
watch(
  level,
  () => {
    const {
      scrollWidth = 0,
      clientWidth = 0,
      scrollHeight = 0,
      clientHeight = 0,
    } = stage.value ?? {};
    stage.value?.scrollTo((scrollWidth - clientWidth) / 2, (scrollHeight - clientHeight) / 2);
  },
  { flush: 'post' },
);
</script>

<template>
  <UiDialog v-model="open" :title="t('portrait')" wide>
    <div class="row">
      <StandingBadge :standing />
      <span class="grow muted small">
        {{ t('pixels', { width: picture.width, height: picture.height }) }}
      </span>
      <UiSegmented v-model="level" :label="t('zoom')" :options="LEVELS" />
    </div>
    <div ref="stage" class="stage" tabindex="0">
      <img :src="picture.url" :alt="t('portrait')" :style="{ height: `${level * 100}%` }" />
    </div>
  </UiDialog>
</template>

<style scoped>
.stage {
  height: max(12rem, calc(100vh - 12rem));
  overflow: auto;
  border-radius: var(--radius-md);
  background: var(--rail);
}
img {
  display: block;
  margin: auto;
}
</style>
