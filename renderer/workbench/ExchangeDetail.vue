<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ExchangeDetail, TraceRow } from '../../shared/ipc/workbench';
import type { DecodedApdu } from '../../shared/trace';
import UiButton from '../ui/UiButton.vue';
import UiSegmented from '../ui/UiSegmented.vue';
import ApduView from './ApduView.vue';
import { api } from './api';
import { copy } from './copy';
import { formatMs } from './format';
import { t } from './messages';

const { row } = defineProps<{ row: TraceRow; timed: boolean }>();

const detail = shallowRef<ExchangeDetail | null>(null);
watch(
  () => row,
  async (wanted) => {
    const loaded = await api.detail(wanted.index);
    if (wanted === row) detail.value = loaded;
  },
  { immediate: true },
);

const form = ref<DecodedApdu['form']>('plain');
const forms = computed(() =>
  (['plain', 'wire'] as const).map((value) => ({ value, label: t(`form.${value}`) })),
);
const hasBoth = computed(() => (detail.value?.apdus.length ?? 0) > 2);
const apdus = computed(
  () => detail.value?.apdus.filter((apdu) => !hasBoth.value || apdu.form === form.value) ?? [],
);
</script>

<template>
  <section class="exchange" :aria-label="t('exchange')" tabindex="0" data-testid="exchange">
    <header class="row">
      <div class="grow">
        <h2 class="truncate" :title="row.name">{{ row.name }}</h2>
        <p class="muted small">
          {{ row.meaning }}
          <template v-if="timed"> · {{ t('at', { time: formatMs(row.startMs) }) }}</template>
        </p>
      </div>
      <UiSegmented v-if="hasBoth" v-model="form" :label="t('form')" :options="forms" />
      <UiButton
        variant="ghost"
        small
        :icon="Copy"
        :label="t('copyExchange')"
        @click="copy(detail?.text ?? '')"
      />
    </header>
    <p v-if="row.protection === 'sealed'" class="muted small">{{ t('sealedHint') }}</p>
    <ApduView v-for="apdu in apdus" :key="apdu.part" :apdu />
  </section>
</template>

<style scoped>
.exchange {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  overflow: auto;
  padding: var(--space-2) var(--space-3) var(--space-3);
  outline-offset: -2px;
}
header {
  flex-wrap: nowrap;
}
h2 {
  font-size: var(--text-md);
}
</style>
