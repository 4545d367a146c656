<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import type { CredentialListing } from '../../shared/credentials';
import type { RequestChoices } from '../../shared/ipc/credentials';
import UiField from '../ui/UiField.vue';
import UiSelect from '../ui/UiSelect.vue';
import FormDialog from './FormDialog.vue';
import { t } from './messages';
import NewPassphrase from './NewPassphrase.vue';
import SecretField from './SecretField.vue';
import { api } from './store';

const { choices, renew } = defineProps<{
  choices: RequestChoices;
  /** The credential whose key countersigns. */
  renew?: CredentialListing;
}>();
const emit = defineEmits<{ created: [id: string] }>();

const fields = reactive({ holder: '', authority: '', algorithm: '', key: '', passphrase: '' });
const presentSecret = ref('');
const needsUnlocking = renew?.key?.unlocked === false;

const withAutomatic = (values: string[], label = (value: string) => value) => [
  { value: '', label: t('automatic') },
  ...values.map((value) => ({ value, label: label(value) })),
];
const algorithms = computed(() => withAutomatic(choices.algorithms, (name) => name.slice(6)));
const keys = computed(() =>
  fields.algorithm.includes('RSA')
    ? withAutomatic(choices.rsaSizes, (bits) => t('bits', { bits }))
    : withAutomatic(choices.curves),
);

async function create(): Promise<void> {
  if (renew && needsUnlocking) await api.unlock({ id: renew.id, secret: presentSecret.value });
  emit('created', (await api.request({ ...fields, renew: renew?.id })).id);
}
</script>

<template>
  <FormDialog
    :title="renew ? t('renewTitle', { holder: renew.holder }) : t('requestTitle')"
    :action="t('create')"
    :work="create"
    :incomplete="!fields.passphrase || !(renew || fields.holder)"
  >
    <SecretField v-if="renew && needsUnlocking" v-model="presentSecret" :credential="renew" />
    <div class="pairs">
      <UiField
        v-model="fields.holder"
        mono
        :label="t('holder')"
        :hint="t(renew ? 'nextHolder' : 'holderHint')"
      />
      <UiField v-model="fields.authority" mono :label="t('authority')" :hint="t('authorityHint')" />
      <UiSelect
        v-model="fields.algorithm"
        :label="t('algorithm')"
        :options="algorithms"
        @update:model-value="fields.key = ''"
      />
      <UiSelect v-model="fields.key" :label="t('key')" :options="keys" />
    </div>
    <NewPassphrase v-model="fields.passphrase" />
  </FormDialog>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr));
  gap: var(--space-4);
}
</style>
