<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { PinState } from '../../shared/id-card';
import type { IdCardContract } from '../../shared/ipc/id-card';
import { connect } from '../frame/ipc';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiField from '../ui/UiField.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import { AUTOMATIC, useSetup } from './setup';
import { useBench } from './store';

const open = defineModel<boolean>({ required: true });
const [setup, bench] = [useSetup(), useBench()];

const automatic = computed(() => ({ value: AUTOMATIC, label: t('automatic') }) as const);
const suites = computed(() => setup.catalogue.suites.map((name) => ({ value: name, label: name })));
const parameters = computed(() =>
  setup.catalogue.parameters.map(({ id, name }) => ({ value: id, label: `${id}: ${name}` })),
);
const proofs = computed(() =>
  (['ca', 'aa'] as const).map((value) => ({ value, label: t(`proof.${value}`) })),
);
const lengths = computed(() =>
  (['short', 'extended'] as const).map((value) => ({ value, label: t(`length.${value}`) })),
);

const pinTask = useTask();
const pinState = ref<PinState>();
const pin = ref('');
watch(open, () => {
  pinState.value = undefined;
  pinTask.problem = null;
  pin.value = '';
});

/** The retry counter comes before the field for the PIN. */
async function askCard(): Promise<void> {
  const { source } = setup;
  if (!source) return;
  pinState.value = await pinTask.run(async (signal) => {
    await bench.release();
    return connect<IdCardContract>('id-card').pin(
      { source, action: { type: 'status' } },
      { signal },
    );
  });
}

const digits = computed(() => pin.value.replace(/\s/g, ''));
const isPin = computed(() => /^\d{4,12}$/.test(digits.value));

function readWithPin(): void {
  if (!isPin.value) return;
  void bench.read({ type: 'pin', digits: digits.value });
  open.value = false;
}
</script>

<template>
  <UiDialog v-model="open" :title="t('optionsTitle')" wide>
    <div class="stack">
      <div class="pairs">
        <UiSelect
          :model-value="setup.forced.suite"
          :label="t('suite')"
          :options="[automatic, ...suites]"
          @update:model-value="setup.forceSuite"
        />
        <UiSelect
          v-model="setup.forced.parameterId"
          :label="t('parameters')"
          :options="[automatic, ...parameters]"
          :disabled="setup.forced.access === 'bac'"
        />
        <UiSelect
          v-model="setup.forced.chipProof"
          :label="t('proof')"
          :options="[automatic, ...proofs]"
        />
        <UiSelect
          v-model="setup.forced.apduLength"
          :label="t('length')"
          :options="[automatic, ...lengths]"
        />
      </div>
      <UiCheckbox
        v-model="setup.recordSecrets"
        toggle
        :label="t('recordSecrets')"
        :hint="t('recordSecretsHint')"
      />
      <ProblemBanner :problem="pinTask.problem" />
      <form v-if="pinState?.state === 'ready'" class="pin" @submit.prevent="readWithPin">
        <UiField v-model="pin" type="password" :label="t('pin', { count: pinState.triesLeft })" />
        <UiButton type="submit" :disabled="!isPin">{{ t('readWithPin') }}</UiButton>
      </form>
      <p v-else-if="pinState">{{ t('pinUnusable') }}</p>
    </div>
    <template #actions>
      <UiButton
        v-if="!pinState"
        variant="ghost"
        :busy="pinTask.busy"
        :disabled="!setup.source || bench.isBusy"
        @click="askCard"
      >
        {{ t('usePin') }}
      </UiButton>
      <UiButton @click="setup.resetOptions">{{ t('reset') }}</UiButton>
      <UiButton variant="primary" @click="open = false">{{ t('done') }}</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr));
  gap: var(--space-4);
}
.pin {
  display: flex;
  align-items: flex-end;
  gap: var(--space-2);
}
</style>
