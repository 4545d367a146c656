<script setup lang="ts">
import { ref } from 'vue';
import type { PickedFile } from '../../shared/ipc/files';
import { notify } from '../frame/notices';
import { t } from './messages';

const emit = defineEmits<{ files: [files: PickedFile[]] }>();

// Entering a child fires `dragenter` before its parent's `dragleave`, so count them.
const depth = ref(0);
const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;

function onEnter(event: DragEvent): void {
  if (hasFiles(event)) depth.value++;
}

function onOver(event: DragEvent): void {
  if (hasFiles(event)) event.preventDefault();
}

async function onDrop(event: DragEvent): Promise<void> {
  depth.value = 0;
  if (!hasFiles(event)) return;
  event.preventDefault();
  const files = await window.vidimus.admit([...(event.dataTransfer?.files ?? [])]);
  if (files.length > 0) emit('files', files);
  else notify(t('notAFile'));
}
</script>

<template>
  <div
    class="drop-target"
    @dragenter.stop="onEnter"
    @dragleave.stop="depth = Math.max(0, depth - 1)"
    @dragover="onOver"
    @drop.stop="onDrop"
  >
    <slot />
    <div v-if="depth > 0" class="veil">{{ t('dropNow') }}</div>
  </div>
</template>

<style scoped>
.drop-target {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-4);
  min-height: 0;
}
.veil {
  position: absolute;
  inset: 0;
  z-index: 5;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-lg);
  background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
  color: var(--accent);
  font-size: var(--text-xl);
  font-weight: 600;
  pointer-events: none;
}
</style>
