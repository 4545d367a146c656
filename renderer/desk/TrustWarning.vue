<script setup lang="ts">
import { computed } from 'vue';
import { countryName } from '../../shared/countries';
import { language } from '../frame/i18n';
import { useShell } from '../frame/shell';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import { t } from './messages';
import { useDesk } from './store';

const NAMED_COUNTRIES = 3;
const shell = useShell();
const desk = useDesk();

const warning = computed(() => {
  if (!desk.trust) return '';
  const { hasAnchors, staleCountries: stale } = desk.trust;
  if (!hasAnchors) return t('noAnchors');
  const names = stale.slice(0, NAMED_COUNTRIES).map((code) => countryName(code, language.value));
  const countries = names.join(', ') + (stale.length > names.length ? ', …' : '');
  return stale.length > 0 ? t('stale', { count: stale.length, countries }) : '';
});
</script>

<template>
  <ProblemBanner v-if="desk.trustProblem" :problem="desk.trustProblem" />
  <UiBanner
    v-else-if="warning"
    :tone="desk.trust?.hasAnchors ? 'warning' : 'info'"
    data-testid="trust-warning"
  >
    {{ warning }}
    <template #actions>
      <UiButton small @click="shell.show('trust')">{{ t('importLists') }}</UiButton>
    </template>
  </UiBanner>
</template>
