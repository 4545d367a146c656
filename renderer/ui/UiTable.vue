<script setup lang="ts" generic="Row extends object">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, useId, useTemplateRef, watch } from 'vue';
import type { Column } from './types';

const { columns, rows, selected } = defineProps<{
  label: string;
  columns: readonly Column[];
  rows: readonly Row[];
  /** One of `rows`, or null for none yet. Without it, rows cannot be selected. */
  selected?: Row | null;
}>();
const emit = defineEmits<{ select: [row: Row]; open: [row: Row] }>();
defineSlots<Record<string, (cell: { row: Row }) => unknown> & { empty?: () => unknown }>();

const ROW_REM = 2.25;
const rowHeight = () => ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);

const id = useId();
const scroller = useTemplateRef('scroller');
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: rowHeight,
    // The header covers the first row's worth of the scrolling area.
    scrollPaddingEnd: rowHeight(),
    overscan: 12,
  })),
);
const visible = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => {
    const row = rows[index];
    return row ? [{ index, row }] : [];
  }),
);
const selectedIndex = computed(() => (selected ? rows.indexOf(selected) : -1));
watch(
  [selectedIndex, scroller],
  ([index]) => index >= 0 && virtualizer.value.scrollToIndex(index),
  { flush: 'post' },
);
const activeId = computed(() =>
  visible.value.some(({ index }) => index === selectedIndex.value)
    ? `${id}-${selectedIndex.value}`
    : undefined,
);
const tracks = computed(() =>
  columns
    .map(({ width = '1fr' }) => (width.endsWith('fr') ? `minmax(6rem, ${width})` : width))
    .join(' '),
);

const textOf = (row: Row, key: string) => String((row as Record<string, unknown>)[key] ?? '');

function onKey(event: KeyboardEvent): void {
  if (selected === undefined || event.target !== scroller.value) return;
  if (event.key === 'Enter' && selected) return emit('open', selected);
  const steps: Record<string, number | undefined> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: 10,
    PageUp: -10,
    End: rows.length,
    Home: -rows.length,
  };
  const step = steps[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const index = Math.max(0, Math.min(rows.length - 1, selectedIndex.value + step));
  const row = rows[index];
  if (row) emit('select', row);
}
</script>

<template>
  <slot v-if="rows.length === 0 && $slots.empty" name="empty" />
  <div
    v-else
    ref="scroller"
    class="table"
    :class="{ selectable: selected !== undefined }"
    :role="selected === undefined ? 'table' : 'grid'"
    tabindex="0"
    :aria-label="label"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="activeId"
    :style="{ '--tracks': tracks, '--row-height': `${ROW_REM}rem` }"
    @keydown="onKey"
  >
    <div class="table-row head" role="row" aria-rowindex="1">
      <div v-for="c in columns" :key="c.key" class="cell" :class="c.align" role="columnheader">
        {{ c.label }}
      </div>
    </div>
    <div
      class="table-body"
      role="rowgroup"
      :style="{
        height: `${rows.length * ROW_REM}rem`,
        paddingTop: `${(visible[0]?.index ?? 0) * ROW_REM}rem`,
      }"
    >
      <div
        v-for="{ index, row } in visible"
        :id="`${id}-${index}`"
        :key="index"
        class="table-row"
        role="row"
        :aria-rowindex="index + 2"
        :aria-selected="selected === undefined ? undefined : index === selectedIndex"
        @click="emit('select', row)"
        @dblclick="emit('open', row)"
      >
        <div
          v-for="c in columns"
          :key="c.key"
          class="cell"
          :class="[c.align, { mono: c.mono }]"
          :role="selected === undefined ? 'cell' : 'gridcell'"
          :title="$slots[c.key] ? undefined : textOf(row, c.key)"
        >
          <slot :name="c.key" :row>{{ textOf(row, c.key) }}</slot>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.table {
  flex: 1 1 auto;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  font-size: var(--text-sm);
  font-variant-numeric: tabular-nums;
  outline-offset: -2px;
}
.table-row {
  display: grid;
  grid-template-columns: var(--tracks);
  align-items: center;
  min-width: min-content;
  height: var(--row-height);
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--border);
}
.head {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--surface-sunken);
  color: var(--text-muted);
  font-size: var(--text-xs);
  font-weight: 600;
}
.cell {
  padding: var(--space-1) var(--space-2);
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.end {
  text-align: end;
}
.selectable .table-body .table-row {
  cursor: pointer;
}
.selectable .table-body .table-row:hover {
  background: var(--surface-hover);
}
.selectable .table-body .table-row[aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 2px 0 var(--accent);
}
</style>
