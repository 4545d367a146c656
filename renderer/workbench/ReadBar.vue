<script setup lang="ts">
import { Bug, Play, SlidersHorizontal, Square } from '@lucide/vue';
import { computed, ref } from 'vue';
import KeyEntry from '../inspection/KeyEntry.vue';
import SourceSelect from '../inspection/SourceSelect.vue';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import OptionsDialog from './OptionsDialog.vue';
import QuirksDialog from './QuirksDialog.vue';
import { AUTOMATIC, useSetup } from './setup';
import { useBench } from './store';

const [setup, bench] = [useSetup(), useBench()];
const showsOptions = ref(false);
const showsQuirks = ref(false);

const accesses = computed(() =>
  ([AUTOMATIC, 'gm', 'im', 'cam', 'bac'] as const).map((value) => ({
    value,
    label: t(`access.${value}`),
  })),
);
</script>

<template>
  <div class="bar">
    <SourceSelect v-model="setup.chosenSource" class="choice" hide-label :disabled="bench.isBusy" />
    <KeyEntry
      v-model="setup.key"
      class="key"
      hide-label
      :placeholder="t(setup.isSpecimen ? 'keyOfSpecimen' : 'keyOfDocument')"
      :disabled="bench.isBusy"
      @submit="bench.read"
    />
    <UiSelect
      class="choice"
      :model-value="setup.forced.access"
      :label="t('mapping')"
      hide-label
      :options="accesses"
      :disabled="bench.isBusy"
      @update:model-value="setup.forceAccess"
    />
    <UiButton :icon="SlidersHorizontal" @click="showsOptions = true">
      {{ t('options') }}…
      <UiBadge v-if="setup.hiddenCount > 0" tone="info">{{ setup.hiddenCount }}</UiBadge>
    </UiButton>
    <UiButton v-if="setup.isSpecimen" :icon="Bug" @click="showsQuirks = true">
      {{ t('quirks') }}…
      <UiBadge v-if="setup.quirks.length > 0" tone="info">{{ setup.quirks.length }}</UiBadge>
    </UiButton>
    <UiButton v-if="bench.task.busy" :icon="Square" @click="bench.task.cancel">
      {{ t('cancel') }}
    </UiButton>
    <UiButton
      v-else
      variant="primary"
      :icon="Play"
      :disabled="!setup.source || bench.isBusy"
      @click="bench.read()"
    >
      {{ t('read') }}
    </UiButton>
    <OptionsDialog v-model="showsOptions" />
    <QuirksDialog v-model="showsQuirks" />
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: var(--space-2);
}
.choice {
  flex: 0 1 12.5rem;
}
.key {
  flex: 1 1 18rem;
}
</style>
