<script setup lang="ts">
import { X } from '@lucide/vue';
import { onDeactivated, useId, useTemplateRef, watchPostEffect } from 'vue';
import { t } from './messages';
import UiButton from './UiButton.vue';

defineProps<{ title: string; wide?: boolean }>();
const open = defineModel<boolean>({ required: true });
const id = useId();
const dialog = useTemplateRef('dialog');

watchPostEffect(() => {
  if (!open.value) dialog.value?.close();
  else if (dialog.value?.open === false) dialog.value.showModal();
});
onDeactivated(() => (open.value = false));
</script>

<template>
  <dialog ref="dialog" :class="{ wide }" :aria-labelledby="id" @cancel.prevent="open = false">
    <template v-if="open">
      <h2 :id>{{ title }}</h2>
      <div class="dialog-body" tabindex="0"><slot /></div>
      <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
      <UiButton
        class="close"
        variant="ghost"
        small
        :icon="X"
        :label="t('close')"
        @click="open = false"
      />
    </template>
  </dialog>
</template>

<style scoped>
dialog {
  width: 32rem;
  max-height: calc(100% - 2 * var(--space-5));
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow-lg);
}
dialog[open] {
  display: flex;
  flex-direction: column;
}
dialog.wide {
  width: 56rem;
}
/* The backdrop inherits no custom properties in Chromium 114. */
dialog::backdrop {
  background: rgb(8 14 26 / 60%);
}
h2 {
  padding: 1.25rem var(--space-7) var(--space-2) var(--space-5);
  font-size: var(--text-lg);
}
.dialog-body {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-4);
  padding: var(--space-2) var(--space-5) var(--space-5);
  overflow: auto;
  outline: none;
}
footer {
  justify-content: end;
  padding: var(--space-3) var(--space-5);
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
}
.close {
  position: absolute;
  top: var(--space-4);
  right: var(--space-4);
}
</style>
