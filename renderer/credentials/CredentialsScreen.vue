<script setup lang="ts">
import { FilePlus, FileUp } from '@lucide/vue';
import { onActivated, shallowRef } from 'vue';
import type { CredentialListing } from '../../shared/credentials';
import type { CredentialPreview, RequestChoices } from '../../shared/ipc/credentials';
import type { PickedFile } from '../../shared/ipc/files';
import { notify } from '../frame/notices';
import { pickFiles } from '../frame/shell';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDropTarget from '../ui/UiDropTarget.vue';
import UiDropZone from '../ui/UiDropZone.vue';
import UiScreen from '../ui/UiScreen.vue';
import CredentialCard from './CredentialCard.vue';
import FormDialog from './FormDialog.vue';
import ImportDialog from './ImportDialog.vue';
import { t } from './messages';
import RequestDialog from './RequestDialog.vue';
import { api, expiryText, saveRequest, useCredentials } from './store';
import UnlockDialog from './UnlockDialog.vue';

type Dialog =
  | { kind: 'import'; files: PickedFile[]; preview: CredentialPreview }
  | { kind: 'request'; choices: RequestChoices; renew?: CredentialListing }
  | { kind: 'unlock' | 'remove'; credential: CredentialListing };

const credentials = useCredentials();
const task = useTask();
const dialog = shallowRef<Dialog>();

onActivated(credentials.refresh);

async function startImport(files: PickedFile[]): Promise<void> {
  if (files.length === 0) return;
  const preview = await task.run(() => api.preview({ files }));
  if (preview) dialog.value = { kind: 'import', files, preview };
}

async function chooseFiles(): Promise<void> {
  await startImport(await pickFiles({ multiple: true }));
}

async function startRequest(renew?: CredentialListing): Promise<void> {
  const choices = await task.run(() => api.requestChoices());
  if (choices) dialog.value = { kind: 'request', choices, renew };
}

async function lock({ id }: CredentialListing): Promise<void> {
  await task.run(() => api.lock({ id }));
  await credentials.refresh();
}

async function remove({ id, holder }: CredentialListing): Promise<void> {
  await api.remove({ id });
  notify(t('removed', { holder }));
}

const save = (id: string) => task.run(() => saveRequest(id));

async function closeDialog(): Promise<void> {
  dialog.value = undefined;
  await credentials.refresh();
}
</script>

<template>
  <UiScreen name="credentials" :lead="t('lead')">
    <template v-if="credentials.list?.length" #actions>
      <UiButton :icon="FilePlus" @click="startRequest()">{{ t('newRequest') }}</UiButton>
      <UiButton variant="primary" :icon="FileUp" @click="chooseFiles">{{ t('import') }}</UiButton>
    </template>

    <ProblemBanner :problem="task.problem ?? credentials.task.problem" />
    <UiBanner
      v-for="credential in credentials.needingRenewal"
      :key="credential.id"
      :tone="credential.status === 'expired' ? 'danger' : 'warning'"
      :title="expiryText(credential)"
    >
      {{ t('renewAdvice') }}
    </UiBanner>

    <UiDropZone v-if="credentials.list?.length === 0" :title="t('emptyTitle')" @files="startImport">
      {{ t('emptyText') }}
      <template #actions>
        <UiButton :icon="FilePlus" @click="startRequest()">{{ t('newRequest') }}</UiButton>
      </template>
    </UiDropZone>
    <UiDropTarget v-else class="target" @files="startImport">
      <div class="cards">
        <CredentialCard
          v-for="credential in credentials.list"
          :key="credential.id"
          :credential
          @unlock="dialog = { kind: 'unlock', credential }"
          @lock="lock(credential)"
          @renew="startRequest(credential)"
          @save="save(credential.id)"
          @remove="dialog = { kind: 'remove', credential }"
        />
      </div>
    </UiDropTarget>

    <ImportDialog
      v-if="dialog?.kind === 'import'"
      :files="dialog.files"
      :preview="dialog.preview"
      @close="closeDialog"
    />
    <RequestDialog
      v-else-if="dialog?.kind === 'request'"
      :choices="dialog.choices"
      :renew="dialog.renew"
      @created="save"
      @close="closeDialog"
    />
    <UnlockDialog
      v-else-if="dialog?.kind === 'unlock'"
      :credential="dialog.credential"
      @close="closeDialog"
    />
    <FormDialog
      v-else-if="dialog?.kind === 'remove'"
      danger
      :title="t('removeTitle', { holder: dialog.credential.holder })"
      :action="t('remove')"
      :work="remove.bind(null, dialog.credential)"
      @close="closeDialog"
    >
      <p>{{ t('removeText') }}</p>
    </FormDialog>
  </UiScreen>
</template>

<style scoped>
.target {
  flex: 1 0 auto;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr));
  align-items: start;
  gap: var(--space-4);
}
</style>
