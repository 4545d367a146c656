<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useSpecimens } from '../inspection/specimens';
import ProblemBanner from '../ui/ProblemBanner.vue';
import type { Tone } from '../ui/types';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiProgress from '../ui/UiProgress.vue';
import { t } from './messages';
import PinDialog from './PinDialog.vue';
import { useIdCard } from './store';

const STATES = {
  ready: { tone: 'info', action: 'change' },
  suspended: { tone: 'warning', action: 'resume' },
  blocked: { tone: 'danger', action: 'unblock' },
  deactivated: { tone: 'danger', action: undefined },
} as const satisfies Record<string, { tone: Tone; action: string | undefined }>;

const idCard = useIdCard();
const specimens = useSpecimens();
const dialog = ref<'change' | 'resume' | 'unblock'>();

const look = computed(() => idCard.pinState && STATES[idCard.pinState.state]);
const specimen = computed(() => specimens.list.find(({ name }) => name === idCard.card));

watch(
  () => idCard.card,
  () => (dialog.value = undefined),
);
</script>

<template>
  <UiBanner
    v-if="idCard.pinState && look"
    :tone="look.tone"
    :title="t(`state.${idCard.pinState.state}`, { count: idCard.pinState.triesLeft })"
  >
    <div class="stack tight details">
      <p v-if="idCard.pinState.state !== 'ready'">{{ t(`advice.${idCard.pinState.state}`) }}</p>
      <UiButton
        v-if="look.action"
        small
        :disabled="idCard.readTask.busy"
        @click="dialog = look.action"
      >
        {{ t(look.action) }}
      </UiButton>
    </div>
  </UiBanner>
  <UiProgress v-else-if="idCard.stateTask.busy && idCard.card" :label="t('askingState')" />
  <template v-else-if="idCard.stateTask.problem">
    <ProblemBanner :problem="idCard.stateTask.problem" />
    <UiButton @click="idCard.checkPin">{{ t('checkAgain') }}</UiButton>
  </template>
  <p v-else-if="idCard.source" class="muted">{{ t(idCard.card ? 'noPin' : 'noCard') }}</p>

  <p v-if="specimen?.pin" class="muted small">
    {{ t('specimenSecrets', { pin: specimen.pin, can: specimen.can, puk: specimen.puk ?? '' }) }}
  </p>
  <PinDialog v-if="dialog" :type="dialog" @close="dialog = undefined" />
</template>

<style scoped>
.details {
  align-items: start;
  margin-top: var(--space-1);
}
</style>
