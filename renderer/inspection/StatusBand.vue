<script setup lang="ts">
import type { Component } from 'vue';
import type { Tone } from '../ui/types';
import GuillochePattern from './GuillochePattern.vue';

defineProps<{ tone: Tone; icon: Component; word: string; compact?: boolean }>();
</script>

<template>
  <div class="band" :class="{ compact }" :data-tone="tone" role="status">
    <GuillochePattern v-if="!compact" class="pattern" />
    <span class="disc"><component :is="icon" class="icon" aria-hidden="true" /></span>
    <div class="words">
      <div class="heading">
        <h2>{{ word }}</h2>
        <slot name="stamp" />
      </div>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.band {
  --disc: 4.75em;
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-5);
  min-height: 8em;
  padding: var(--space-3) var(--space-5);
  overflow: clip;
  border-radius: var(--radius-lg);
  background: var(--tone-solid);
  color: var(--on-tone-solid);
  font-size: var(--text-lg);
  line-height: 1.35;
}
.pattern {
  position: absolute;
  top: -7rem;
  right: -6rem;
  width: 24rem;
  opacity: 0.16;
}
.disc {
  display: grid;
  flex: none;
  place-items: center;
  width: var(--disc);
  height: var(--disc);
  border-radius: 50%;
  background: var(--on-tone-solid);
  color: var(--tone-solid);
}
.disc .icon {
  width: 58%;
  height: 58%;
  stroke-width: 2.75;
}
.words {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
.heading {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  column-gap: var(--space-4);
}
h2 {
  font-size: var(--text-3xl);
  font-weight: 700;
  line-height: 1.15;
  letter-spacing: -0.025em;
}
.compact {
  --disc: 2.25rem;
  gap: var(--space-4);
  min-height: 0;
  padding-inline: var(--space-4);
  font-size: var(--text-md);
}
.compact h2 {
  font-size: var(--text-xl);
}
@media (max-width: 860px) {
  .band:not(.compact) {
    --disc: 3rem;
    gap: var(--space-4);
    min-height: 0;
    padding-inline: var(--space-4);
    font-size: var(--text-md);
  }
  .band:not(.compact) h2 {
    font-size: var(--text-2xl);
  }
}
</style>
