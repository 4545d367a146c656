<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import type { Password } from '../../shared/inspection';
import { passwordOf } from '../inspection/key';
import KeyEntry from '../inspection/KeyEntry.vue';
import UiButton from '../ui/UiButton.vue';
import UiField from '../ui/UiField.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import { t } from './messages';
import PinEntry from './PinEntry.vue';
import { digitsOf, useIdCard } from './store';

const idCard = useIdCard();
const preferred = ref<'pin' | 'key'>('pin');
const asked = reactive({ minimumAge: '18', communityId: '' });

const takesPin = computed(() => ['ready', 'suspended'].includes(idCard.pinState?.state ?? ''));
const withPin = computed(() => takesPin.value && preferred.value === 'pin');
const ways = computed(() => (['pin', 'key'] as const).map((value) => ({ value, label: t(value) })));

const complete = computed(() => {
  if (withPin.value) return idCard.hasPinEntry;
  const isSpecimen = idCard.source !== null && 'specimen' in idCard.source;
  return idCard.entry.key.trim() === '' ? isSpecimen : passwordOf(idCard.entry.key) !== undefined;
});

async function read(key: Password | undefined = passwordOf(idCard.entry.key)): Promise<void> {
  if (!complete.value) return;
  const age = digitsOf(asked.minimumAge);
  const questions = {
    minimumAge: age === '' ? undefined : /^\d+$/.test(age) ? Number(age) : -1,
    communityId: digitsOf(asked.communityId) || undefined,
  };
  await idCard.read(idCard.pinState ? questions : {}, withPin.value ? 'pin' : key);
}
</script>

<template>
  <form class="stack" @submit.prevent="read()">
    <UiSegmented v-if="takesPin" v-model="preferred" :label="t('openWith')" :options="ways" />
    <PinEntry v-if="withPin" />
    <KeyEntry v-else v-model="idCard.entry.key" :min-rows="3" @submit="read" />
    <div v-if="idCard.pinState" class="questions">
      <UiField v-model="asked.minimumAge" inputmode="numeric" :label="t('minimumAge')" />
      <UiField
        v-model="asked.communityId"
        inputmode="numeric"
        :label="t('communityId')"
        :placeholder="t('optional')"
      />
    </div>
    <UiButton type="submit" variant="primary" :busy="idCard.readTask.busy" :disabled="!complete">
      {{ t('read') }}
    </UiButton>
  </form>
</template>

<style scoped>
.questions {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  gap: var(--space-3);
}
</style>
