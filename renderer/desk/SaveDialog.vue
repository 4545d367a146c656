<script setup lang="ts">
import { ref } from 'vue';
import { notify } from '../frame/notices';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiField from '../ui/UiField.vue';
import { t } from './messages';
import { useDesk } from './store';

const open = defineModel<boolean>({ required: true });
const desk = useDesk();
const task = useTask();
const passphrase = ref('');

async function save(): Promise<void> {
  const path = await task.run(() => desk.save({ passphrase: passphrase.value || undefined }));
  if (!path) return;
  notify(t('saved', { path }));
  open.value = false;
}
</script>

<template>
  <UiDialog v-model="open" :title="t('saveTitle')">
    <p>{{ t('saveLead') }}</p>
    <UiField
      v-model="passphrase"
      type="password"
      :label="t('passphrase')"
      :hint="t('passphraseHint')"
      autofocus
      @keydown.enter="save"
    />
    <ProblemBanner :problem="task.problem" />
    <template #actions>
      <UiButton @click="open = false">{{ t('cancel') }}</UiButton>
      <UiButton variant="primary" :busy="task.busy" @click="save">{{ t('saveNow') }}</UiButton>
    </template>
  </UiDialog>
</template>
