<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { MASTER_LIST_SOURCES } from '../../shared/trust';
import { notify } from '../frame/notices';
import { copyText } from '../frame/shell';
import UiButton from '../ui/UiButton.vue';
import UiDropZone from '../ui/UiDropZone.vue';
import UiPanel from '../ui/UiPanel.vue';
import { t } from './messages';
import { useTrust } from './store';

const trust = useTrust();

async function copy(address: string): Promise<void> {
  await copyText(address);
  notify(t('copied'));
}
</script>

<template>
  <div class="first-run">
    <UiDropZone :title="t('empty.title')" folders @files="trust.importFiles">
      <p>{{ t('empty.text') }}</p>
    </UiDropZone>
    <UiPanel :title="t('start.title')" scroll>
      <ol class="steps stack">
        <li>
          <p>{{ t('start.download') }}</p>
          <div v-for="(address, name) in MASTER_LIST_SOURCES" :key="name" class="source row">
            <div class="grow">
              <p>{{ t(`source.${name}`) }}</p>
              <p class="mono small muted">{{ address }}</p>
            </div>
            <UiButton
              variant="ghost"
              small
              :icon="Copy"
              :label="t('copy', { address })"
              @click="copy(address)"
            />
          </div>
        </li>
        <li>{{ t('start.import') }}</li>
        <li>{{ t('start.confirm') }}</li>
        <li>{{ t('start.crls') }}</li>
      </ol>
    </UiPanel>
  </div>
</template>

<style scoped>
.first-run {
  display: grid;
  flex: 1;
  grid-template-columns: 1fr minmax(0, 28rem);
  gap: var(--space-4);
  min-height: 0;
}

.steps {
  margin: 0;
  padding-left: var(--space-5);
  list-style: decimal;
}

.source {
  margin-top: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius-md);
  background: var(--surface-sunken);
}

@media (max-width: 860px) {
  .first-run {
    flex: none;
    grid-template-columns: 1fr;
  }
}
</style>
