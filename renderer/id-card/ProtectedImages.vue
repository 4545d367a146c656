<script setup lang="ts">
import type { ProtectedImages } from '../../shared/ipc/id-card';
import type { Report } from '../../shared/report';
import { standingOf } from '../inspection/results';
import StandingBadge from '../inspection/StandingBadge.vue';
import UiPanel from '../ui/UiPanel.vue';
import { t } from './messages';

defineProps<{ group: ProtectedImages; report: Report }>();
</script>

<template>
  <UiPanel :title="t(group.file)">
    <template #actions><StandingBadge :standing="standingOf(report, group.file)" /></template>
    <div class="row pictures">
      <img
        v-for="({ url }, index) in group.pictures"
        :key="index"
        :src="url"
        :alt="t('image', { group: t(group.file), number: index + 1 })"
      />
      <p v-if="group.notShown > 0" class="muted">{{ t('notShown', { count: group.notShown }) }}</p>
      <p v-else-if="group.pictures.length === 0" class="muted">{{ t('noImages') }}</p>
    </div>
  </UiPanel>
</template>

<style scoped>
.pictures {
  flex-wrap: wrap;
}
img {
  max-width: 100%;
  height: 8rem;
  border: 1px solid var(--border);
  border-radius: var(--radius-sm);
  object-fit: contain;
}
</style>
