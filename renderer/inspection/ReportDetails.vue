<script setup lang="ts">
import { computed } from 'vue';
import type { CertificateSummary, Report } from '../../shared/report';
import { formatDate, formatTime } from '../frame/i18n';
import type { Fact } from '../ui/types';
import UiFacts from '../ui/UiFacts.vue';
import { t } from './messages';
import { say } from './say';

const { report } = defineProps<{ report: Report }>();

function certificate(label: string, summary: CertificateSummary | undefined): Fact[] {
  if (!summary) return [];
  const { subject, serialNumber, notBefore, notAfter } = summary;
  const values = { serialNumber, from: formatDate(notBefore), to: formatDate(notAfter) };
  return [{ label, value: `${subject}\n${say({ key: 'report.certificate', values })}` }];
}

const sections = computed(() => {
  const { access, stats, readAt } = report;
  const effort = { commands: stats.commands, ms: Math.round(stats.durationMs) };
  const parameters = access.parameterId === undefined ? '' : ` (${access.parameterId})`;
  const all: Record<string, Fact[]> = {
    [t('details')]: (report.document?.details ?? []).map(({ file, field, value }) => ({
      label: `${say(`field.${field}`)} (${file})`,
      value,
    })),
    [say('report.certificates')]: [
      ...certificate(say('report.signer'), report.signer),
      ...certificate(say('report.csca'), report.csca),
    ],
    [say('report.files')]: report.files.map(({ name, state }) => ({
      label: name,
      value: say(`file.${state}`),
    })),
    [say('report.tolerances')]: report.tolerances.map(({ id, detail }) => ({
      label: id,
      value: detail,
    })),
    [say('report.evidence')]: [
      {
        label: say('report.origin'),
        value: say(`origin.${report.recorded ? 'recorded' : report.origin}`),
      },
      {
        label: t('protocol'),
        value: access.protocol === 'none' ? '' : access.protocol + parameters,
      },
      { label: t('effort'), value: stats.commands > 0 ? t('effortValue', effort) : '' },
      { label: say('report.read-at'), value: readAt ? formatTime(readAt) : '' },
      { label: say('report.judged-at'), value: formatTime(report.judgedAt) },
    ].filter(({ value }) => value),
  };
  return Object.entries(all).filter(([, facts]) => facts.length > 0);
});
</script>

<template>
  <div class="details">
    <section v-for="[title, facts] in sections" :key="title">
      <h3 class="eyebrow">{{ title }}</h3>
      <UiFacts :facts />
    </section>
  </div>
</template>

<style scoped>
.details {
  columns: 22rem;
  column-gap: var(--space-6);
  margin-bottom: calc(-1 * var(--space-4));
}
section {
  padding-bottom: var(--space-4);
  break-inside: avoid;
}
h3 {
  margin-bottom: var(--space-2);
}
</style>
