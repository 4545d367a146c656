<script setup lang="ts">
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiField from '../ui/UiField.vue';
import { t } from './messages';
import { useIdCard } from './store';

const idCard = useIdCard();
</script>

<template>
  <UiField v-model="idCard.entry.pin" type="password" inputmode="numeric" :label="t('pin')" />
  <template v-if="idCard.pinState?.state === 'suspended'">
    <UiField v-model="idCard.entry.can" mono inputmode="numeric" :label="t('can')" />
    <UiCheckbox v-model="idCard.entry.useLastTry" :label="t('lastTry')" :hint="t('lastTryHint')" />
  </template>
</template>
