<script setup lang="ts">
import { FileUp, FolderOpen } from '@lucide/vue';
import type { FileFilter, PickedFile } from '../../shared/ipc/files';
import { pickFiles } from '../frame/shell';
import { t } from './messages';
import UiButton from './UiButton.vue';
import UiDropTarget from './UiDropTarget.vue';
import UiEmpty from './UiEmpty.vue';

const { filters } = defineProps<{
  title: string;
  filters?: FileFilter[];
  /** Also offers to choose a folder. */
  folders?: boolean;
}>();
const emit = defineEmits<{ files: [files: PickedFile[]] }>();

async function choose(folders: boolean): Promise<void> {
  const files = await pickFiles({ filters, folders, multiple: true });
  if (files.length > 0) emit('files', files);
}
</script>

<template>
  <UiDropTarget class="drop-zone" @files="emit('files', $event)">
    <UiEmpty :icon="FileUp" :title>
      <slot />
      <template #actions>
        <UiButton variant="primary" @click="choose(false)">{{ t('chooseFiles') }}</UiButton>
        <UiButton v-if="folders" :icon="FolderOpen" @click="choose(true)">
          {{ t('chooseFolder') }}
        </UiButton>
        <slot name="actions" />
      </template>
    </UiEmpty>
  </UiDropTarget>
</template>

<style scoped>
.drop-zone.drop-target {
  min-height: auto;
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
</style>
