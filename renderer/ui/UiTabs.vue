<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import type { Option } from './types';

defineProps<{ label: string; tabs: readonly (Option<Value> & { count?: number })[] }>();
const current = defineModel<Value>({ required: true });
</script>

<template>
  <TabsRoot v-model="current" class="tabs">
    <div class="tabs-bar">
      <TabsList class="tabs-list" :aria-label="label">
        <TabsTrigger
          v-for="tab in tabs"
          :key="tab.value"
          class="tab"
          :value="tab.value"
          :disabled="tab.disabled"
        >
          {{ tab.label }}
          <span v-if="tab.count !== undefined" class="count numeric">{{ tab.count }}</span>
        </TabsTrigger>
      </TabsList>
      <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
    </div>
    <TabsContent v-for="tab in tabs" :key="tab.value" class="tab-content" :value="tab.value">
      <slot :name="tab.value" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs,
.tab-content:not([hidden]) {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.tab-content {
  overflow: auto;
  outline-offset: -2px;
}
.tabs-bar {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  padding: 0 var(--space-4) 0 var(--space-1);
  border-bottom: 1px solid var(--border);
}
.tabs-list {
  display: flex;
  flex-wrap: wrap;
}
.tab {
  position: relative;
  display: flex;
  align-items: center;
  gap: 0.375rem;
  height: 2.75rem;
  padding: 0 var(--space-3);
  border-radius: var(--radius-md);
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  outline-offset: -4px;
}
.tab:disabled {
  opacity: 0.5;
  cursor: default;
}
.tab:hover:enabled,
.tab[data-state='active'] {
  color: var(--text);
}
.tab[data-state='active']::after {
  content: '';
  position: absolute;
  inset: auto var(--space-3) -1px;
  height: 2px;
  background: var(--accent);
}
.count {
  padding: 0 0.375rem;
  border-radius: 1rem;
  background: var(--neutral-soft);
  font-size: var(--text-xs);
}
</style>
