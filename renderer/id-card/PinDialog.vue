<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PinRequest } from '../../shared/ipc/id-card';
import FormDialog from '../credentials/FormDialog.vue';
import { notify } from '../frame/notices';
import UiField from '../ui/UiField.vue';
import { t } from './messages';
import PinEntry from './PinEntry.vue';
import { areDigits, digitsOf, useIdCard } from './store';

const { type } = defineProps<{ type: Exclude<PinRequest['type'], 'status'> }>();

const idCard = useIdCard();
const puk = ref('');
const newPin = ref('');
const repeated = ref('');

const complete = computed(() => {
  if (type === 'unblock') return areDigits(puk.value);
  const hasNewPin = areDigits(newPin.value) && newPin.value === repeated.value;
  return idCard.hasPinEntry && (type === 'resume' || hasNewPin);
});

async function submit(): Promise<void> {
  await idCard.managePin((pin) => {
    if (type === 'unblock') return { type, puk: digitsOf(puk.value) };
    return type === 'change' ? { type, pin, newPin: digitsOf(newPin.value) } : { type, pin };
  });
  notify(t(`done.${type}`));
}
</script>

<template>
  <FormDialog
    :title="t(`title.${type}`)"
    :action="t(`action.${type}`)"
    :work="submit"
    :incomplete="!complete"
  >
    <p v-if="idCard.pinState" class="muted">
      {{ t(`state.${idCard.pinState.state}`, { count: idCard.pinState.triesLeft }) }}
    </p>
    <UiField v-if="type === 'unblock'" v-model="puk" type="password" :label="t('puk')" />
    <PinEntry v-else />
    <template v-if="type === 'change'">
      <UiField v-model="newPin" type="password" :label="t('newPin')" :hint="t('newPinHint')" />
      <UiField
        v-model="repeated"
        type="password"
        :label="t('repeatPin')"
        :error="newPin.startsWith(repeated) ? undefined : t('pinsDiffer')"
      />
    </template>
  </FormDialog>
</template>
