<script setup lang="ts" generic="Value extends string">
import { ChevronDown } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { Component } from 'vue';
import type { Option } from './types';
import UiButton from './UiButton.vue';

defineProps<{
  label: string;
  icon?: Component;
  items: readonly (Option<Value> & { hint?: string })[];
  small?: boolean;
  disabled?: boolean;
}>();
const emit = defineEmits<{ choose: [value: Value] }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child :disabled>
      <UiButton :icon :small :disabled>{{ label }}<ChevronDown aria-hidden="true" /></UiButton>
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="ui-menu" align="end" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem
          v-for="item in items"
          :key="item.value"
          class="ui-menu-item"
          :disabled="item.disabled"
          @select="emit('choose', item.value)"
        >
          {{ item.label }}
          <p v-if="item.hint" class="muted">{{ item.hint }}</p>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<!-- Not scoped: the menu is rendered at the end of the body. -->
<style>
.ui-menu {
  z-index: 10;
  min-width: 12rem;
  max-width: 24rem;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: var(--space-1);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-md);
  background: var(--surface);
  box-shadow: var(--shadow-lg);
}
.ui-menu-item {
  padding: 0.375rem 0.625rem;
  border-radius: var(--radius-sm);
  outline: none;
  cursor: pointer;
}
.ui-menu-item p {
  font-size: var(--text-xs);
}
.ui-menu-item[data-highlighted] {
  background: var(--accent-soft);
}
.ui-menu-item[data-disabled] {
  opacity: 0.5;
  cursor: default;
}
</style>
