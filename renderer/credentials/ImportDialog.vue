<script setup lang="ts">
import { Usb } from '@lucide/vue';
import { computed, reactive, ref, shallowRef } from 'vue';
import type { CredentialPreview } from '../../shared/ipc/credentials';
import type { PickedFile } from '../../shared/ipc/files';
import { notify } from '../frame/notices';
import { pickFiles } from '../frame/shell';
import UiButton from '../ui/UiButton.vue';
import UiField from '../ui/UiField.vue';
import FormDialog from './FormDialog.vue';
import { t } from './messages';
import NewPassphrase from './NewPassphrase.vue';
import { api } from './store';

const { files, preview } = defineProps<{ files: PickedFile[]; preview: CredentialPreview }>();

const filePassphrase = ref('');
const passphrase = ref('');
const module = shallowRef<PickedFile>();
const token = reactive({ token: '', label: '', pin: '' });

const complete = computed(() => {
  if (preview.key === 'missing') return module.value && token.pin;
  return preview.key === 'stored' || passphrase.value;
});

async function chooseModule(): Promise<void> {
  module.value = (await pickFiles({}))[0] ?? module.value;
}

async function store(): Promise<void> {
  const { holder } = await api.import({
    files,
    filePassphrase: filePassphrase.value,
    passphrase: passphrase.value,
    token: module.value && { ...token, module: module.value },
  });
  notify(t('imported', { holder }));
}
</script>

<template>
  <FormDialog
    :title="t('importTitle', { holder: preview.holder })"
    :action="t('importAction')"
    :work="store"
    :incomplete="!complete"
  >
    <p v-if="preview.issuers.length > 0" class="muted">
      {{ t('withIssuers', { issuers: preview.issuers.join(', ') }) }}
    </p>
    <p v-if="preview.key === 'stored'">{{ t('keyStored') }}</p>
    <template v-else-if="preview.key === 'missing'">
      <p>{{ t('keyMissing') }}</p>
      <div class="row">
        <UiButton :icon="Usb" @click="chooseModule">{{ t('chooseModule') }}</UiButton>
        <span class="mono truncate">{{ module?.name }}</span>
      </div>
      <template v-if="module">
        <UiField v-model="token.token" :label="t('tokenLabel')" :hint="t('ifSeveral')" />
        <UiField v-model="token.label" :label="t('keyLabel')" :hint="t('ifSeveral')" />
        <UiField v-model="token.pin" type="password" :label="t('tokenPin')" />
      </template>
    </template>
    <template v-else>
      <UiField
        v-if="preview.key === 'encrypted'"
        v-model="filePassphrase"
        type="password"
        :label="t('filePassphrase')"
      />
      <NewPassphrase v-model="passphrase" />
    </template>
  </FormDialog>
</template>
