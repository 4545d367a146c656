<script setup lang="ts">
import { computed } from 'vue';
import type { JournalEntry } from '../../shared/journal';
import { formatDate } from '../frame/i18n';
import { say } from '../inspection/say';
import ResultBadge from '../inspection/ResultBadge.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiFacts from '../ui/UiFacts.vue';
import { t } from './messages';
import { words } from './rows';

const { entry } = defineProps<{ entry: JournalEntry }>();
const open = defineModel<boolean>({ required: true });

const facts = computed(() =>
  [
    { label: t('station'), value: entry.station },
    { label: t('state'), value: words.state(entry) },
    { label: say('report.origin'), value: entry.specimen ? say('report.specimen') : '' },
    { label: t('holder'), value: words.holder(entry) },
    { label: say('field.dateOfBirth'), value: formatDate(entry.holder?.dateOfBirth ?? '') },
    ...entry.reasons.map(({ id, message }) => ({ label: say(`check.${id}`), value: say(message) })),
  ].filter(({ value }) => value),
);
</script>

<template>
  <UiDialog v-model="open" :title="t('entry', { time: words.time(entry) })">
    <p><ResultBadge :result="entry.result" /> {{ words.reason(entry) }}</p>
    <UiFacts :facts />
  </UiDialog>
</template>
