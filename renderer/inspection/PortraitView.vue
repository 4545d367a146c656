<script setup lang="ts">
import { UserRound, ZoomIn } from '@lucide/vue';
import { computed } from 'vue';
import type { Picture, Report } from '../../shared/report';
import UiButton from '../ui/UiButton.vue';
import { t } from './messages';
import PortraitZoom from './PortraitZoom.vue';
import { standingOf } from './results';
import StandingBadge from './StandingBadge.vue';

const { report } = defineProps<{
  picture: Picture | null | undefined;
  /** Until there is one, the portrait is marked as unverified. */
  report?: Report | null;
  /** Said in place of a missing portrait. */
  note?: string;
  shortcut?: string;
}>();
const zoomed = defineModel<boolean>('zoomed', { default: false });
const standing = computed(() => standingOf(report, 'DG2'));
</script>

<template>
  <figure class="portrait sheet" :class="picture && standing" data-testid="portrait">
    <div class="frame">
      <img v-if="picture" :src="picture.url" :alt="t('portrait')" @click="zoomed = true" />
      <div v-else class="missing muted">
        <UserRound aria-hidden="true" />
        <p>{{ note ?? (report ? t('noPortrait') : '') }}</p>
      </div>
    </div>
    <figcaption v-if="picture">
      <StandingBadge :standing />
      <UiButton variant="ghost" small :icon="ZoomIn" :shortcut @click="zoomed = true">
        {{ t('zoom') }}
      </UiButton>
      <PortraitZoom v-model="zoomed" :picture :standing />
    </figcaption>
  </figure>
</template>

<style scoped>
.portrait {
  display: flex;
  flex-direction: column;
  overflow: clip;
}
.frame {
  position: relative;
  display: grid;
  flex: 1 1 auto;
  place-items: center;
  min-height: 12rem;
  background: var(--surface-sunken);
}
img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
  cursor: zoom-in;
}
.missing {
  padding: var(--space-4);
  text-align: center;
}
.missing svg {
  width: 5rem;
  height: 5rem;
  color: var(--border-strong);
  stroke-width: 0.75;
}
figcaption {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  padding: 0.375rem 0.375rem 0.375rem var(--space-3);
  border-top: 1px solid var(--border);
}
</style>
