<script setup lang="ts">
import { ref } from 'vue';
import type { CredentialListing } from '../../shared/credentials';
import FormDialog from './FormDialog.vue';
import { t } from './messages';
import SecretField from './SecretField.vue';
import { api } from './store';

defineProps<{ credential: CredentialListing }>();
const secret = ref('');
</script>

<template>
  <FormDialog
    :title="t('unlockTitle', { holder: credential.holder })"
    :action="t('unlock')"
    :work="() => api.unlock({ id: credential.id, secret })"
    :incomplete="!secret"
  >
    <SecretField v-model="secret" :credential :hint="t('unlockHint')" />
  </FormDialog>
</template>
