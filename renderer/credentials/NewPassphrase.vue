<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import UiField from '../ui/UiField.vue';
import { t } from './messages';

/** Empty until both fields agree. */
const passphrase = defineModel<string>({ required: true });
const first = ref('');
const second = ref('');
const differs = computed(() => !first.value.startsWith(second.value));

watchEffect(() => (passphrase.value = first.value === second.value ? first.value : ''));
</script>

<template>
  <UiField
    v-model="first"
    type="password"
    :label="t('newPassphrase')"
    :hint="t('newPassphraseHint')"
  />
  <UiField
    v-model="second"
    type="password"
    :label="t('repeatPassphrase')"
    :error="differs ? t('passphrasesDiffer') : undefined"
  />
</template>
