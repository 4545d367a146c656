<script setup lang="ts">
import { computed } from 'vue';
import { countryName } from '../../shared/countries';
import type { DocumentData, Report } from '../../shared/report';
import { formatDate, language } from '../frame/i18n';
import UiBadge from '../ui/UiBadge.vue';
import { ageAt } from './age';
import { t } from './messages';
import MrzComparison from './MrzComparison.vue';
import { standingOf } from './results';
import { say } from './say';
import StandingBadge from './StandingBadge.vue';

const { document, report } = defineProps<{
  document: DocumentData;
  /** Until there is one, the data is marked as unverified. */
  report?: Report | null;
}>();

const standing = computed(() =>
  standingOf(report, 'DG1', ...(document.nationalName ? ['DG11'] : [])),
);
const name = computed(() => document.nationalName ?? document);
const mrzName = computed(() => {
  const [inMrz, shown] = [document, name.value].map(({ surname, givenNames }) =>
    [surname, givenNames].filter(Boolean).join(', ').toUpperCase(),
  );
  return inMrz === shown ? undefined : inMrz;
});
const hasExpired = computed(() =>
  report?.checks.some(({ id, result }) => id === 'document.expiry' && result === 'failed'),
);

const kind = computed(() => {
  if (document.code.startsWith('P')) return t('passport');
  return /^[IAC]/.test(document.code) ? t('card') : document.code;
});

const fields = computed(() => {
  const { dateOfBirth, dateOfExpiry, sex } = document;
  const age = ageAt(dateOfBirth, report?.judgedAt ?? new Date().toISOString());
  const country = (code: string) => ({ value: countryName(code, language.value), note: code });
  const all: { id: string; value: string; note?: string }[] = [
    { id: 'nationality', ...country(document.nationality) },
    {
      id: 'dateOfBirth',
      value: formatDate(dateOfBirth),
      note: age === undefined ? '' : t('age', { count: age }),
    },
    { id: 'sex', value: sex && t(sex === 'F' || sex === 'M' ? `sex.${sex}` : 'sex.X') },
    { id: 'issuingState', ...country(document.issuingState) },
    {
      id: 'dateOfExpiry',
      value: dateOfExpiry === null ? say('report.never') : formatDate(dateOfExpiry),
    },
    { id: 'documentNumber', value: document.number, note: kind.value },
  ];
  return all.filter(({ value }) => value !== '');
});
</script>

<template>
  <section
    class="holder sheet"
    :class="standing"
    :aria-label="say('report.holder')"
    data-testid="holder"
  >
    <header>
      <div class="grow">
        <h2>
          <bdi>{{ name.surname }}</bdi>
          {{ ' ' }}
          <bdi class="given">{{ name.givenNames }}</bdi>
        </h2>
        <p v-if="mrzName" class="muted small">{{ t('mrzName', { name: mrzName }) }}</p>
      </div>
      <StandingBadge :standing />
    </header>
    <dl>
      <div v-for="{ id, value, note } in fields" :key="id" :data-field="id">
        <dt class="muted">{{ say(`field.${id}`) }}</dt>
        <dd>
          <bdi class="value">{{ value }}</bdi>
          <span v-if="note && note !== value" class="muted">{{ note }}</span>
          <UiBadge v-if="id === 'dateOfExpiry' && hasExpired" tone="danger">
            {{ t('expired') }}
          </UiBadge>
        </dd>
      </div>
    </dl>
    <MrzComparison
      v-if="document.mrzLines.length > 0"
      :chip="document.mrzLines"
      :printed="report?.printedMrz"
    />
  </section>
</template>

<style scoped>
.holder {
  display: flex;
  flex-direction: column;
  min-width: 0;
  overflow: clip;
  overflow-wrap: anywhere;
}
header {
  display: flex;
  gap: var(--space-4);
  padding: var(--space-3) var(--space-4) 0;
}
h2 {
  /* Stacked accents from a chip must not paint over the verdict. */
  overflow: clip;
  font-size: var(--text-2xl);
  font-weight: 700;
  letter-spacing: -0.015em;
}
.given {
  font-weight: 400;
}
dl {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fit, minmax(max(11rem, 30%), 1fr));
  align-content: space-evenly;
  gap: var(--space-2) var(--space-4);
  padding: var(--space-2) var(--space-4);
}
dt {
  font-size: var(--text-xs);
}
dd {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: var(--space-2);
}
.value {
  font-size: calc(1.125 * var(--text-lg));
  font-weight: 550;
  line-height: 1.35;
}
[data-field='documentNumber'] .value {
  font-feature-settings: 'ss02', 'zero';
}
</style>
