<script setup lang="ts">
import { ref, watch } from 'vue';
import UiButton from '../ui/UiButton.vue';
import UiCheckbox from '../ui/UiCheckbox.vue';
import UiDialog from '../ui/UiDialog.vue';
import FingerprintText from './FingerprintText.vue';
import { t } from './messages';
import { useTrust } from './store';
import { stateName } from './words';

const trust = useTrust();
const confirmed = ref<string[]>([]);
watch(
  () => trust.roots,
  () => (confirmed.value = []),
);

function tick(fingerprint: string, on: boolean): void {
  confirmed.value = [
    ...confirmed.value.filter((it) => it !== fingerprint),
    ...(on ? [fingerprint] : []),
  ];
}
</script>

<template>
  <UiDialog
    :model-value="trust.roots.length > 0"
    :title="t('roots.title', { count: trust.roots.length })"
    @update:model-value="trust.importing.cancel()"
  >
    <div class="stack">
      <p>{{ t('roots.text') }}</p>
      <section v-for="root in trust.roots" :key="root.fingerprint" class="root stack tight">
        <div>
          <h3>
            <template v-if="root.country">{{ stateName(root.country) }}: </template>
            <bdi>{{ root.subject }}</bdi>
          </h3>
          <p class="small muted">
            {{ t(`why.${root.why}`, { source: root.source }) }}
            <template v-if="root.brings > 1">{{
              t('roots.brings', { count: root.brings })
            }}</template>
          </p>
        </div>
        <FingerprintText :fingerprint="root.fingerprint" />
        <UiCheckbox
          :model-value="confirmed.includes(root.fingerprint)"
          :label="t('roots.match')"
          @update:model-value="tick(root.fingerprint, $event)"
        />
      </section>
      <UiCheckbox
        v-if="trust.roots.length > 3"
        class="root"
        :model-value="confirmed.length === trust.roots.length"
        :label="t('roots.all')"
        @update:model-value="confirmed = $event ? trust.roots.map((it) => it.fingerprint) : []"
      />
    </div>
    <template #actions>
      <UiButton @click="trust.importing.cancel()">{{ t('cancel') }}</UiButton>
      <UiButton v-if="confirmed.length === 0" @click="trust.confirmRoots([])">{{
        t('roots.without')
      }}</UiButton>
      <UiButton
        variant="primary"
        :disabled="confirmed.length === 0"
        @click="trust.confirmRoots(confirmed)"
      >
        {{ t('roots.trust') }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.root {
  padding-top: var(--space-4);
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
</style>
