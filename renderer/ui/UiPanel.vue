<script setup lang="ts">
defineProps<{
  title?: string;
  /** No padding, for a table or a tree that runs to the edges. */
  flush?: boolean;
  /** The body scrolls, and takes the focus so that keys scroll it too. */
  scroll?: boolean;
}>();
</script>

<template>
  <section class="panel sheet">
    <header v-if="title || $slots.actions" class="panel-head">
      <h2 v-if="title">{{ title }}</h2>
      <div v-if="$slots.actions" class="row" :class="{ grow: !title }"><slot name="actions" /></div>
    </header>
    <div class="panel-body" :class="{ flush, scroll }" :tabindex="scroll ? 0 : undefined">
      <slot />
    </div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  overflow: clip;
}
.panel:has(> .scroll) {
  min-height: 0;
}
.panel-head {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-2);
  min-height: 2.875rem;
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
}
.panel-body {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-4);
  min-height: 0;
  padding: var(--space-4);
  outline-offset: -2px;
}
.panel-body.flush {
  gap: 0;
  padding: 0;
}
.panel-body.scroll {
  overflow: auto;
}
</style>
