<script setup lang="ts">
import { computed, ref } from 'vue';
import UiButton from '../ui/UiButton.vue';
import UiField from '../ui/UiField.vue';
import UiPanel from '../ui/UiPanel.vue';
import { t } from './messages';
import { useVerify } from './store';

const store = useVerify();
const passphrase = ref('');
const isWrong = computed(() =>
  store.locked.some((row) => row.problem?.code === 'wrong-passphrase'),
);
</script>

<template>
  <UiPanel class="locked" :title="t('locked', { count: store.locked.length })">
    <form class="row" @submit.prevent="store.again(passphrase)">
      <UiField
        v-model="passphrase"
        type="password"
        :label="t('passphrase')"
        :placeholder="t('passphrase')"
        hide-label
        :error="isWrong ? t('wrongPassphrase') : undefined"
      />
      <UiButton type="submit" :disabled="!passphrase">{{ t('unlock') }}</UiButton>
    </form>
  </UiPanel>
</template>

<style scoped>
.locked {
  flex: none;
}
form {
  align-items: flex-start;
}
form > :first-child {
  flex: 0 1 26rem;
}
</style>
