<script setup lang="ts">
import { ClipboardPaste, FileUp } from '@lucide/vue';
import { onActivated, onDeactivated, ref, watch } from 'vue';
import { MAX_PASTED_LOG } from '../../shared/ipc/workbench';
import { pickFiles } from '../frame/shell';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiField from '../ui/UiField.vue';
import { t } from './messages';
import { useBench } from './store';

const bench = useBench();
const isPasting = ref(false);
const pasted = ref('');
watch(isPasting, () => (pasted.value = ''));

async function chooseFile(): Promise<void> {
  const [file] = await pickFiles({ title: t('openLog') });
  if (file) await bench.openLog({ file });
}

function explain(text: string): void {
  isPasting.value = false;
  if (text.length <= MAX_PASTED_LOG) void bench.openLog({ text });
  else
    bench.task.problem = {
      code: 'long-paste',
      message: t('longPaste'),
      remedy: t('longPasteRemedy'),
    };
}

/** A log can be pasted anywhere but into a field. */
function onPaste(event: ClipboardEvent): void {
  const inField = event.target instanceof Element && event.target.closest('input, textarea');
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!inField && text.trim() !== '') explain(text);
}
onActivated(() => document.addEventListener('paste', onPaste));
onDeactivated(() => document.removeEventListener('paste', onPaste));
</script>

<template>
  <UiButton :icon="FileUp" @click="chooseFile">{{ t('openLog') }}…</UiButton>
  <UiButton :icon="ClipboardPaste" @click="isPasting = true">{{ t('pasteLog') }}…</UiButton>
  <UiDialog v-model="isPasting" :title="t('pasteLog')" wide>
    <UiField
      v-model="pasted"
      :label="t('logText')"
      :hint="t('formats')"
      :rows="12"
      mono
      autofocus
      data-key-entry
    />
    <template #actions>
      <UiButton variant="primary" :disabled="pasted.trim() === ''" @click="explain(pasted)">
        {{ t('explain') }}
      </UiButton>
    </template>
  </UiDialog>
</template>
