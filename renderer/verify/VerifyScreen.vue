<script setup lang="ts">
import { Download, RefreshCw, X } from '@lucide/vue';
import { computed, watch } from 'vue';
import { formatDate, formatNumber } from '../frame/i18n';
import { useShell } from '../frame/shell';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDropTarget from '../ui/UiDropTarget.vue';
import UiDropZone from '../ui/UiDropZone.vue';
import UiField from '../ui/UiField.vue';
import UiMenu from '../ui/UiMenu.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiScreen from '../ui/UiScreen.vue';
import BatchTable from './BatchTable.vue';
import ItemView from './ItemView.vue';
import { t } from './messages';
import PassphraseForm from './PassphraseForm.vue';
import { type Format, useVerify } from './store';

const shell = useShell();
const store = useVerify();

watch(
  () => shell.filesToVerify,
  (files) => {
    if (files.length === 0) return;
    shell.filesToVerify = [];
    void store.verify(files);
  },
  { immediate: true },
);
watch(
  () => store.judgedOn,
  () => store.again(),
);

const formats = computed(() => {
  const all: Format[] = store.opened ? ['pdf', 'html', 'json'] : ['pdf', 'html', 'csv', 'json'];
  return [true, false].flatMap((personalData) =>
    all.map((format) => ({
      value: `${format} ${personalData}`,
      label: personalData ? t(format) : t('anonymous', { format: t(format) }),
      format,
      personalData,
    })),
  );
});

function choose(value: string): void {
  const choice = formats.value.find((it) => it.value === value);
  if (choice) void store.exportAs(choice.format, choice.personalData);
}

const total = computed(() => store.rows.length + store.remaining);
const progress = computed(() =>
  t('progress', { done: formatNumber(store.rows.length), total: formatNumber(total.value) }),
);
const isBatch = computed(() => store.rows.length > 1 || (store.cancelled && total.value > 0));
const problem = computed(() => {
  const own = store.selected && !store.locked.includes(store.selected) && store.selected.problem;
  return store.running.problem ?? store.opening.problem ?? store.saving.problem ?? (own || null);
});
const isEmpty = computed(
  () => !isBatch.value && !store.opened && !store.running.busy && !store.opening.busy,
);
</script>

<template>
  <UiScreen name="verify" :lead="store.files.length > 0 ? undefined : t('lead')" fill>
    <template #actions>
      <span class="muted small" aria-hidden="true">{{ t('asOf') }}</span>
      <UiField v-model="store.day" type="date" :label="t('asOf')" hide-label :title="t('today')" />
      <template v-if="store.files.length > 0">
        <UiButton :icon="RefreshCw" :label="t('again')" @click="store.again()" />
        <UiMenu
          :label="t('export')"
          :icon="Download"
          :items="formats"
          :disabled="store.running.busy || store.saving.busy || isEmpty"
          @choose="choose"
        />
        <UiButton :icon="X" @click="store.clear">{{ t('clear') }}</UiButton>
      </template>
    </template>

    <div v-if="store.running.busy" class="row">
      <UiProgress
        class="grow"
        :label="t('verifying')"
        :value="total > 0 ? store.rows.length / total : undefined"
        :detail="total > 0 ? progress : undefined"
      />
      <UiButton @click="store.cancel">{{ t('cancel') }}</UiButton>
    </div>
    <UiProgress v-if="store.saving.busy" :label="t('exporting')" />
    <UiBanner
      v-if="store.judgedOn && !isEmpty"
      :title="t('notToday', { date: formatDate(store.judgedOn) })"
    />
    <UiBanner v-if="store.cancelled" :title="t('cancelled', { count: store.rows.length })" />
    <ProblemBanner :problem />
    <PassphraseForm v-if="store.locked.length > 0 && !store.opened && !store.running.busy" />

    <UiDropZone v-if="isEmpty" class="grow" :title="t('dropTitle')" folders @files="store.verify">
      {{ t('dropText') }}
    </UiDropZone>
    <UiDropTarget v-else class="results grow" @files="store.verify">
      <ItemView v-if="store.opened" :item="store.opened" :in-batch="isBatch" />
      <KeepAlive>
        <BatchTable v-if="isBatch && !store.opened" />
      </KeepAlive>
    </UiDropTarget>
  </UiScreen>
</template>

<style scoped>
.results {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
</style>
