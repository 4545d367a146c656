<script setup lang="ts">
import type { CredentialListing } from '../../shared/credentials';
import UiField from '../ui/UiField.vue';
import { t } from './messages';

defineProps<{ credential: CredentialListing }>();
const secret = defineModel<string>({ required: true });
</script>

<template>
  <UiField
    v-model="secret"
    type="password"
    autofocus
    :label="credential.key?.token ? t('tokenPin') : t('passphrase', { holder: credential.holder })"
  />
</template>
