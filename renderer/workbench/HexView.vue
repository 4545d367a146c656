<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useTemplateRef, watch } from 'vue';
import type { TreeNode } from '../../shared/tree';

const { hex, span } = defineProps<{ hex: string; label: string; span?: TreeNode['span'] }>();
const emit = defineEmits<{ pick: [offset: number] }>();

const WIDTH = 16;
const LINE_REM = 1.25;

const scroller = useTemplateRef('scroller');
const count = computed(() => Math.ceil(hex.length / 2 / WIDTH));
const virtualizer = useVirtualizer(
  computed(() => ({
    count: count.value,
    getScrollElement: () => scroller.value,
    estimateSize: () => LINE_REM * parseFloat(getComputedStyle(document.documentElement).fontSize),
    overscan: 8,
  })),
);

function byteAt(digits: string, offset: number) {
  const code = parseInt(digits, 16);
  const marked = !!span && offset >= span.offset && offset < span.offset + span.length;
  return {
    digits,
    offset,
    marked,
    character: code > 32 && code < 127 ? String.fromCharCode(code) : '·',
  };
}

const lines = computed(() =>
  virtualizer.value.getVirtualItems().map(({ index }) => {
    const start = index * WIDTH;
    const pairs = hex.slice(2 * start, 2 * (start + WIDTH)).match(/../g) ?? [];
    return { index, start, bytes: pairs.map((digits, i) => byteAt(digits, start + i)) };
  }),
);

watch(
  () => span,
  () => {
    const isInView = lines.value.some(({ bytes }) => bytes.some(({ marked }) => marked));
    if (span && !isInView) virtualizer.value.scrollToIndex(Math.floor(span.offset / WIDTH));
  },
);
</script>

<template>
  <div ref="scroller" class="hex mono" role="group" :aria-label="label" tabindex="0">
    <div
      :style="{
        height: `${count * LINE_REM}rem`,
        paddingTop: `${(lines[0]?.index ?? 0) * LINE_REM}rem`,
        lineHeight: `${LINE_REM}rem`,
      }"
    >
      <div v-for="{ index, start, bytes } in lines" :key="index" class="line">
        <span class="aside muted">{{ start.toString(16).toUpperCase().padStart(4, '0') }}</span>
        <span class="bytes">
          <component
            :is="byte.marked ? 'mark' : 'span'"
            v-for="byte in bytes"
            :key="byte.offset"
            class="byte"
            @click="emit('pick', byte.offset)"
          >
            {{ byte.digits }}
          </component>
        </span>
        <span class="aside muted" aria-hidden="true">
          <span v-for="byte in bytes" :key="byte.offset" :class="{ marked: byte.marked }">
            {{ byte.character }}
          </span>
        </span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.hex {
  max-height: 8.25rem;
  overflow: auto;
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius-md);
  background: var(--surface-sunken);
  font-size: var(--text-xs);
  font-variant-ligatures: none;
}
.line {
  display: flex;
  gap: 1ch;
  white-space: nowrap;
}
.aside {
  flex: none;
  user-select: none;
}
.bytes {
  flex: 0 0 43.2ch;
}
.byte {
  padding: 0.125rem 0.35ch;
  cursor: pointer;
}
mark,
.marked {
  background: var(--accent-solid);
  color: var(--on-solid);
}
</style>
