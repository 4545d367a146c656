<script setup lang="ts">
import { Ban, ShieldCheck, Trash2, X } from '@lucide/vue';
import { computed } from 'vue';
import type { TrustDetail } from '../../shared/trust';
import { formatDate } from '../frame/i18n';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiFacts from '../ui/UiFacts.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiTree from '../ui/UiTree.vue';
import FingerprintText from './FingerprintText.vue';
import { t } from './messages';
import StatusBadge from './StatusBadge.vue';
import { useTrust } from './store';
import { stateName } from './words';

const { detail } = defineProps<{ detail: TrustDetail }>();
const trust = useTrust();
const entry = computed(() => detail.listing);

const facts = computed(() => {
  const { country, subject, validFrom, validUntil, entries } = entry.value;
  const validity = [validFrom, validUntil].flatMap((time) => (time ? [formatDate(time)] : []));
  return [
    { label: t('column.state'), value: stateName(country) },
    { label: t('column.name'), value: subject },
    { label: t('validity'), value: validity.join(' – ') },
    ...(entries === undefined ? [] : [{ label: t('entries'), value: String(entries) }]),
  ];
});
</script>

<template>
  <UiPanel :title="t('details')" scroll data-testid="trust-detail">
    <template #actions>
      <UiButton
        v-if="entry.status === 'distrusted'"
        small
        :icon="ShieldCheck"
        @click="trust.propose('restore', entry.id)"
      >
        {{ t('restore') }}
      </UiButton>
      <template v-else>
        <UiButton
          v-if="entry.kind === 'csca'"
          small
          :icon="Ban"
          @click="trust.propose('distrust', entry.id)"
        >
          {{ t('distrust') }}
        </UiButton>
        <UiButton
          small
          :icon="Trash2"
          :label="t('remove')"
          @click="trust.propose('remove', entry.id)"
        />
      </template>
      <UiButton
        variant="ghost"
        small
        :icon="X"
        :label="t('closeDetails')"
        @click="trust.select(undefined)"
      />
    </template>
    <div class="stack">
      <div class="row">
        <h3 class="grow name">
          <bdi>{{ entry.label }}</bdi>
        </h3>
        <StatusBadge :status="entry.status" />
      </div>
      <UiBanner v-if="entry.status === 'suspended'" tone="warning">{{ t('suspended') }}</UiBanner>
      <UiFacts :facts />
      <FingerprintText compact :fingerprint="entry.id" />

      <section class="stack tight">
        <h3 class="eyebrow">{{ t('column.origin') }}</h3>
        <div v-for="(origin, index) in entry.origins" :key="index">
          <p class="name">
            <bdi>{{ origin.source }}</bdi>
          </p>
          <p class="small muted">{{ formatDate(origin.at) }} · {{ t(`via.${origin.via}`) }}</p>
        </div>
      </section>

      <section v-if="detail.lineage.length > 0" class="stack tight">
        <h3 class="eyebrow">{{ t('lineage') }}</h3>
        <ol class="lineage">
          <li v-for="link in detail.lineage" :key="link.id">
            <button type="button" class="link" @click="trust.select(link.id)">
              <bdi class="truncate grow">{{ link.label }}</bdi>
              <span class="small muted numeric"
                >{{ t(`form.${link.form}`) }} {{ link.validFrom.slice(0, 4) }}</span
              >
            </button>
          </li>
        </ol>
      </section>

      <section class="stack tight">
        <h3 class="eyebrow">{{ t('fields') }}</h3>
        <UiTree :key="entry.id" :label="t('fields')" :nodes="detail.fields" :open-depth="0" />
      </section>
    </div>
  </UiPanel>
</template>

<style scoped>
.name {
  overflow-wrap: anywhere;
}

.lineage {
  margin: 0;
  padding: 0 0 0 var(--space-2);
  border-left: 2px solid var(--border-strong);
  list-style: none;
}

.link {
  display: flex;
  align-items: baseline;
  gap: var(--space-2);
  width: 100%;
  padding: var(--space-1) var(--space-2);
  border: 0;
  border-radius: var(--radius-sm);
  background: none;
  color: var(--accent);
  font: inherit;
  text-align: start;
  cursor: pointer;
}

.link:hover {
  background: var(--surface-hover);
}
</style>
