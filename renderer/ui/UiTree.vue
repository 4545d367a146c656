<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, reactive, ref, toRaw, useId, watch } from 'vue';
import type { TreeNode } from '../../shared/tree';

const {
  nodes,
  selected,
  openDepth = 2,
} = defineProps<{
  label: string;
  nodes: readonly TreeNode[];
  /** Moves the selection to this node, and opens the way to it. */
  selected?: TreeNode;
  /** How many levels are open at first. */
  openDepth?: number;
}>();
const emit = defineEmits<{ select: [node: TreeNode] }>();

interface Line {
  node: TreeNode;
  /** The indices from the root, joined by `-`. */
  path: string;
  depth: number;
  /** Undefined for a leaf. */
  open: boolean | undefined;
}

const id = useId();
const toggled = reactive(new Set<string>());
const current = ref('');
watch(
  () => nodes,
  () => {
    toggled.clear();
    current.value = '';
  },
);

function linesOf(siblings: readonly TreeNode[], parent: string, depth: number): Line[] {
  return siblings.flatMap((node, index) => {
    const path = `${parent}-${index}`;
    const open = node.children?.length ? depth < openDepth !== toggled.has(path) : undefined;
    const below = open ? linesOf(node.children ?? [], path, depth + 1) : [];
    return [{ node, path, depth, open }, ...below];
  });
}
const lines = computed(() => linesOf(nodes, '', 0));

function toggle({ path }: Line): void {
  if (!toggled.delete(path)) toggled.add(path);
}

function select(line: Line | undefined): void {
  if (!line) return;
  current.value = line.path;
  emit('select', line.node);
}

function indicesTo(node: TreeNode, siblings: readonly TreeNode[]): number[] | undefined {
  for (const [index, sibling] of siblings.entries()) {
    const rest = toRaw(sibling) === toRaw(node) ? [] : indicesTo(node, sibling.children ?? []);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

watch(
  () => selected,
  (node) => {
    let path = '';
    for (const [depth, index] of ((node && indicesTo(node, nodes)) ?? []).entries()) {
      if (depth > openDepth) toggled.add(path);
      else toggled.delete(path);
      path += `-${index}`;
    }
    current.value = path;
  },
  { immediate: true },
);
watch(current, (path) => document.getElementById(id + path)?.scrollIntoView({ block: 'nearest' }), {
  flush: 'post',
});

function onKey(event: KeyboardEvent): void {
  const all = lines.value;
  const index = all.findIndex(({ path }) => path === current.value);
  const line = all[index];
  const parentPath = current.value.replace(/-\d+$/, '');
  const actions: Record<string, (() => unknown) | undefined> = {
    ArrowDown: () => select(all[index + 1]),
    ArrowUp: () => select(all[index - 1]),
    Home: () => select(all[0]),
    End: () => select(all.at(-1)),
    ArrowRight: () => (line?.open === false ? toggle(line) : select(all[index + 1])),
    ArrowLeft: () =>
      line?.open ? toggle(line) : select(all.find(({ path }) => path === parentPath)),
    Enter: () => line && toggle(line),
  };
  const action = actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}
</script>

<template>
  <div
    class="tree"
    role="tree"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="lines.some(({ path }) => path === current) ? id + current : undefined"
    @keydown="onKey"
  >
    <div
      v-for="line in lines"
      :id="id + line.path"
      :key="line.path"
      class="line"
      role="treeitem"
      :aria-level="line.depth + 1"
      :aria-expanded="line.open"
      :aria-selected="line.path === current"
      :style="{ '--depth': line.depth }"
      @click="select(line)"
      @dblclick="toggle(line)"
    >
      <span class="twisty" @click="toggle(line)" @dblclick.stop>
        <ChevronRight v-if="line.open !== undefined" aria-hidden="true" />
      </span>
      <span class="content">
        <bdi>{{ line.node.label }}</bdi>
        <bdi v-if="line.node.value" class="value mono muted">{{ line.node.value }}</bdi>
      </span>
    </div>
  </div>
</template>

<style scoped>
.tree {
  padding: var(--space-2);
  font-size: var(--text-sm);
  outline-offset: -2px;
}
.line {
  display: flex;
  padding: 0.125rem var(--space-2) 0.125rem calc(var(--depth) * 1rem);
  border-radius: var(--radius-sm);
}
.line:hover {
  background: var(--surface-hover);
}
.line[aria-selected='true'] {
  background: var(--accent-soft);
}
.twisty {
  display: grid;
  flex: none;
  place-items: center;
  width: 1.25rem;
  height: 1.1875rem;
  color: var(--text-muted);
}
[aria-expanded='true'] .twisty {
  rotate: 90deg;
}
.content {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: var(--space-2);
  min-width: 0;
  overflow-wrap: anywhere;
}
.value {
  font-size: var(--text-xs);
}
</style>
