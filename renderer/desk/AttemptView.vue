<script setup lang="ts">
import { Save, Unplug } from '@lucide/vue';
import { computed } from 'vue';
import { describeProblem } from '../frame/problems';
import CheckTree from '../inspection/CheckTree.vue';
import HolderData from '../inspection/HolderData.vue';
import PortraitView from '../inspection/PortraitView.vue';
import ReportDetails from '../inspection/ReportDetails.vue';
import StatusBand from '../inspection/StatusBand.vue';
import SummaryLines from '../inspection/SummaryLines.vue';
import VerdictBand from '../inspection/VerdictBand.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import type { Attempt } from './desk';
import type { Overlay } from './keyboard';
import { t } from './messages';
import ReadingBand from './ReadingBand.vue';
import SaveDialog from './SaveDialog.vue';
import { useDesk } from './store';
import WaitingSteps from './WaitingSteps.vue';

const { attempt } = defineProps<{ attempt: Attempt }>();
const overlay = defineModel<Overlay>('overlay', { required: true });
const desk = useDesk();

const isOpen = (name: Overlay) =>
  computed({
    get: () => overlay.value === name,
    set(open) {
      if (open || overlay.value === name) overlay.value = open ? name : null;
    },
  });
const [showsChecks, showsPortrait, showsSave] = [
  isOpen('checks'),
  isOpen('portrait'),
  isOpen('save'),
];

const document = computed(() => attempt.report?.document ?? attempt.document);
const problem = computed(() => attempt.problem && describeProblem(attempt.problem));

const journalProblem = computed(
  () => attempt.journalProblem && Object.values(describeProblem(attempt.journalProblem)).join(' '),
);
const hasNothing = computed(
  () => !document.value && (attempt.problem !== undefined || attempt.report?.result === 'aborted'),
);

/** Where the engine's remedy speaks of options and commands, the desk has a simpler one. */
const advice = computed(() => {
  const code = attempt.report?.problem?.code;
  if (code === 'wrong-password') return t('wrongKey');
  const hasMoved = code === 'card-removed' || code === 'no-card' || code === 'chip-silent';
  return hasMoved && desk.key ? t('keyKept') : undefined;
});
</script>

<template>
  <div class="attempt">
    <div class="verdict stack tight">
      <VerdictBand v-if="attempt.report" :report="attempt.report" :advice />
      <StatusBand v-else-if="problem" tone="neutral" :icon="Unplug" :word="t('notRead')">
        <p>{{ problem.message }} {{ problem.detail }}</p>
        <p>{{ problem.remedy }}</p>
      </StatusBand>
      <ReadingBand v-else :progress="attempt.progress" />
      <UiBanner v-if="journalProblem" tone="danger" :title="t('journalProblem')">{{
        journalProblem
      }}</UiBanner>
    </div>
    <div v-if="hasNothing" class="again sheet">
      <WaitingSteps />
    </div>
    <PortraitView
      v-if="!hasNothing"
      v-model:zoomed="showsPortrait"
      class="face"
      shortcut="F4"
      :picture="attempt.portrait"
      :report="attempt.report"
      :note="attempt.portraitProblem && describeProblem(attempt.portraitProblem).message"
    />
    <div v-if="!hasNothing" class="findings">
      <SummaryLines :report="attempt.report?.result === 'aborted' ? null : attempt.report" />
      <HolderData v-if="document" class="holder" :document :report="attempt.report" />
      <p v-else class="holder blank muted">{{ desk.isReading ? '' : t('noData') }}</p>
    </div>

    <UiDialog v-if="attempt.report" v-model="showsChecks" :title="t('checks')" wide>
      <CheckTree :report="attempt.report" />
      <ReportDetails :report="attempt.report" />
      <template #actions>
        <UiButton :icon="Save" @click="showsSave = true">{{ t('save') }}</UiButton>
      </template>
    </UiDialog>
    <SaveDialog v-if="showsSave" v-model="showsSave" />
  </div>
</template>

<style scoped>
.attempt {
  display: grid;
  flex: 1;
  grid-template: 'verdict verdict' auto 'face findings' 1fr / minmax(14rem, 30%) minmax(0, 1fr);
  gap: var(--space-3);
}
.verdict {
  grid-area: verdict;
}
.again {
  display: grid;
  grid-column: span 2;
  align-content: center;
  padding: var(--space-4);
}
.face {
  grid-area: face;
}
.findings {
  display: flex;
  flex-direction: column;
  grid-area: findings;
  gap: var(--space-3);
}
.holder {
  flex: 1 0 auto;
}
.blank {
  display: grid;
  place-items: center;
  min-height: 4rem;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface-sunken);
}
/* The desk is read from a distance, so it spends spare room on larger type. */
@media (min-width: 1600px) and (min-height: 860px) {
  .verdict,
  .findings {
    --text-xs: 0.875rem;
    --text-sm: 1rem;
    --text-md: 1rem;
    --text-lg: 1.25rem;
    --text-2xl: 2.25rem;
    --text-3xl: 3.5rem;
  }
}
@media (max-width: 860px) {
  .attempt {
    grid-template-columns: 10.5rem minmax(0, 1fr);
    gap: var(--space-2);
  }
  .face {
    align-self: start;
  }
}
</style>
