<script setup lang="ts">
import { FileText, LockOpen } from '@lucide/vue';
import { computed } from 'vue';
import KeyEntry from '../inspection/KeyEntry.vue';
import UiButton from '../ui/UiButton.vue';
import UiField from '../ui/UiField.vue';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import { useBench } from './store';

const bench = useBench();

const name = computed(() => (bench.log && 'file' in bench.log ? bench.log.file.name : t('pasted')));
const needsPassphrase = computed(() => bench.task.problem?.code.includes('passphrase') === true);
const documents = computed(() =>
  Array.from({ length: Math.min(bench.result?.documents ?? 0, 1000) }, (_, i) => ({
    value: i + 1,
    label: t('documentNumber', { number: i + 1 }),
  })),
);

function showDocument(number: number): void {
  bench.logSecrets.document = number;
  void bench.explainLog();
}
</script>

<template>
  <form class="bar" @submit.prevent="bench.explainLog">
    <div class="name" data-testid="log-name">
      <FileText aria-hidden="true" />
      <div class="grow">
        <p class="truncate">
          <bdi>{{ name }}</bdi>
        </p>
        <p class="muted small truncate">{{ bench.result?.logFormat }}</p>
      </div>
    </div>
    <UiField
      v-if="needsPassphrase"
      v-model="bench.logSecrets.passphrase"
      class="secret"
      type="password"
      :label="t('passphrase')"
      hide-label
      :placeholder="t('passphrase')"
    />
    <template v-else>
      <KeyEntry
        v-model="bench.logSecrets.key"
        class="secret key"
        hide-label
        :placeholder="t('keyOfLog')"
        @submit="bench.explainLog"
      />
      <UiField
        v-model="bench.logSecrets.keys"
        class="secret"
        :label="t('keys')"
        hide-label
        :placeholder="t('keysPlaceholder')"
        :title="t('keysHint')"
        maxlength="20000"
        data-key-entry
      />
    </template>
    <UiSelect
      v-if="documents.length > 1"
      :model-value="bench.logSecrets.document || documents.length"
      :label="t('document')"
      hide-label
      :options="documents"
      @update:model-value="showDocument"
    />
    <UiButton type="submit" variant="primary" :icon="LockOpen" :busy="bench.task.busy">
      {{ t('decrypt') }}
    </UiButton>
  </form>
</template>

<style scoped>
.bar {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: var(--space-2);
}
.name {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 13rem;
  height: var(--control-height);
  font-weight: 500;
  line-height: 1.25;
}
.secret {
  flex: 1 1 16rem;
}
.key {
  flex-basis: 24rem;
}
</style>
