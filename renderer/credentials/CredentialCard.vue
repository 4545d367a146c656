<script setup lang="ts">
import { Lock, LockOpen, RefreshCw, Save, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { CredentialListing, CredentialStatus } from '../../shared/credentials';
import { formatDate } from '../frame/i18n';
import type { Fact, Tone } from '../ui/types';
import UiBadge from '../ui/UiBadge.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiFacts from '../ui/UiFacts.vue';
import UiPanel from '../ui/UiPanel.vue';
import { t } from './messages';
import { rightsInWords } from './rights';

const { credential } = defineProps<{ credential: CredentialListing }>();
defineEmits<{ unlock: []; lock: []; renew: []; save: []; remove: [] }>();

const TONES: Record<CredentialStatus, Tone> = {
  requested: 'info',
  valid: 'success',
  expiring: 'warning',
  'not-yet-valid': 'warning',
  expired: 'danger',
  unreadable: 'danger',
};

const facts = computed((): Fact[] => {
  const { certificate, key } = credential;
  if (!key) return [];
  const values = { key: key.description, token: key.token ?? '' };
  const ofKey = [
    { label: t('key'), value: t(key.token === null ? 'inFile' : 'onToken', values) },
    { label: t('algorithm'), value: key.algorithm },
  ];
  if (!certificate) return ofKey;
  const [from = '', to = ''] = [certificate.effective, certificate.expires].map(formatDate);
  return [
    { label: t('type'), value: t(`type.${certificate.type}`) },
    { label: t('validity'), value: t('fromTo', { from, to }) },
    { label: t('rights'), value: rightsInWords(certificate.rights) },
    { label: t('chain'), value: certificate.chain.join(' › '), mono: true },
    ...ofKey,
  ];
});

const fault = computed(() => {
  const { missingIssuer, badSignature } = credential.certificate ?? {};
  if (missingIssuer) return t('missingIssuer', { reference: missingIssuer });
  return badSignature ? t('badSignature', { reference: badSignature }) : credential.fault;
});
</script>

<template>
  <UiPanel :title="credential.holder">
    <template #actions>
      <UiBadge v-if="credential.certificate" :icon="credential.key?.unlocked ? LockOpen : Lock">
        {{ t(credential.key?.unlocked ? 'unlocked' : 'locked') }}
      </UiBadge>
      <UiBadge :tone="TONES[credential.status]">{{ t(`status.${credential.status}`) }}</UiBadge>
    </template>
    <div class="stack">
      <UiFacts v-if="facts.length > 0" :facts />
      <UiBanner v-if="fault" tone="warning">{{ fault }}</UiBanner>
      <p v-if="credential.status === 'requested'" class="muted">{{ t('requestAdvice') }}</p>
      <div class="row buttons">
        <template v-if="credential.certificate">
          <UiButton v-if="credential.key?.unlocked" small :icon="Lock" @click="$emit('lock')">
            {{ t('lock') }}
          </UiButton>
          <UiButton v-else small :icon="LockOpen" @click="$emit('unlock')">
            {{ t('unlock') }}
          </UiButton>
          <UiButton small :icon="RefreshCw" @click="$emit('renew')">{{ t('renew') }}</UiButton>
        </template>
        <UiButton v-else-if="credential.key" small :icon="Save" @click="$emit('save')">
          {{ t('saveRequest') }}
        </UiButton>
        <UiButton class="last" small variant="ghost" :icon="Trash2" @click="$emit('remove')">
          {{ t('remove') }}
        </UiButton>
      </div>
    </div>
  </UiPanel>
</template>

<style scoped>
.buttons {
  flex-wrap: wrap;
}
.last {
  margin-inline-start: auto;
}
</style>
