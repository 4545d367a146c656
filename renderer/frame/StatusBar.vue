<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, defineAsyncComponent } from 'vue';
import type { Tone } from '../ui/types';
import { t } from './messages';
import { useReaders } from './readers';
import { useShell } from './shell';

const ExpiryNotice = defineAsyncComponent(() => import('../credentials/ExpiryNotice.vue'));

const shell = useShell();
const readers = useReaders();

const reader = computed((): { tone: Tone; text: string } => {
  const { status, readers: all } = readers.state;
  if (status === 'starting') return { tone: 'neutral', text: t('readers.starting') };
  if (status !== 'ready') return { tone: 'warning', text: t(`readers.${status}`) };
  const name = shell.settings.reader || (all.length === 1 ? all[0]?.name : undefined);
  if (!name) return { tone: 'success', text: t('readers.several', { count: all.length }) };
  return all.some((reader) => reader.name === name)
    ? { tone: 'success', text: name }
    : { tone: 'warning', text: t('readers.missing', { name }) };
});
</script>

<template>
  <footer class="status-bar">
    <span class="item" :data-tone="reader.tone" data-testid="reader-status">
      <span class="dot" />
      <span class="truncate">{{ reader.text }}</span>
    </span>
    <span class="grow truncate">{{ shell.settings.stationName }}</span>
    <ExpiryNotice v-if="readers.state.status !== 'starting'" />
    <span v-if="shell.state.fallbackRuntime" class="item fallback" :title="t('fallbackDetail')">
      <TriangleAlert aria-hidden="true" />
      <span class="truncate">{{ t('fallback', { version: shell.state.electronVersion }) }}</span>
    </span>
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  align-items: center;
  gap: var(--space-5);
  height: 1.75rem;
  padding: 0 var(--space-5);
  border-top: 1px solid var(--border);
  background: var(--surface);
  color: var(--text-muted);
  font-size: var(--text-xs);
}
.item {
  display: flex;
  align-items: center;
  gap: 0.375rem;
  min-width: 0;
}
.dot {
  flex: none;
  width: 0.5rem;
  height: 0.5rem;
  border-radius: 50%;
  background: var(--tone);
}
.fallback {
  color: var(--warning);
}
svg {
  width: 0.8125rem;
  height: 0.8125rem;
}
</style>
