<script setup lang="ts">
import { SCREEN_TITLES, type ScreenName } from '../../shared/screens';
import { language } from '../frame/i18n';

defineProps<{
  name: ScreenName;
  /** One short sentence beside the title. */
  lead?: string;
  /** The body is as high as the window and its children scroll, as a long table needs. */
  fill?: boolean;
}>();
</script>

<template>
  <section class="screen" :class="{ fill }" :data-screen="name">
    <header class="screen-head">
      <h1>{{ SCREEN_TITLES[language][name] }}</h1>
      <p class="screen-lead muted truncate">{{ lead }}</p>
      <div class="row"><slot name="actions" /></div>
    </header>
    <div class="screen-body"><slot /></div>
  </section>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  min-height: 100%;
  padding: var(--space-3) var(--space-5) var(--space-4);
}
.screen.fill {
  height: 100%;
  min-height: 34rem;
}
.screen-head {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-2) var(--space-4);
  min-height: var(--control-height);
  margin-bottom: var(--space-3);
}
h1 {
  font-size: var(--text-xl);
  letter-spacing: -0.015em;
}
.screen-lead {
  flex: 1 1 0;
  padding-top: 0.1875rem;
}
.screen-body {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-4);
  min-height: 0;
}
</style>
