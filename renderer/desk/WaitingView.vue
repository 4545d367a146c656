<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import { computed } from 'vue';
import { useReaders } from '../frame/readers';
import { useShell } from '../frame/shell';
import GuillochePattern from '../inspection/GuillochePattern.vue';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBanner from '../ui/UiBanner.vue';
import UiButton from '../ui/UiButton.vue';
import { t } from './messages';
import SpecimenChoice from './SpecimenChoice.vue';
import { useDesk } from './store';
import TrustWarning from './TrustWarning.vue';
import WaitingSteps from './WaitingSteps.vue';

const shell = useShell();
const readers = useReaders();
const desk = useDesk();

const lacksReader = computed(
  () => readers.state.status !== 'starting' && desk.readers.length === 0,
);

const awaited = computed(() => {
  if (desk.document === 'mute') return 'mute';
  if (desk.key) return desk.document === 'finished' ? 'finished' : 'document';
  return desk.document === 'present' ? 'key' : 'both';
});
</script>

<template>
  <div class="waiting">
    <ProblemBanner :problem="shell.state.problem" />
    <TrustWarning />
    <div class="stage sheet" data-testid="waiting" :data-awaited="lacksReader ? 'reader' : awaited">
      <GuillochePattern class="pattern left" />
      <GuillochePattern class="pattern right" />
      <div class="prompt" role="status">
        <Unplug v-if="lacksReader" class="unplugged" aria-hidden="true" />
        <h2>{{ t(lacksReader ? 'title.no-reader' : `title.${awaited}`) }}</h2>
        <p v-if="!lacksReader" class="lead muted">{{ t(`lead.${awaited}`) }}</p>
      </div>
      <ProblemBanner
        v-if="readers.state.problem"
        class="trouble"
        :problem="readers.state.problem"
        tone="warning"
      />
      <UiBanner
        v-else-if="lacksReader"
        class="trouble"
        tone="warning"
        :title="t('missingReader', { name: shell.settings.reader })"
      >
        {{ t('missingReaderRemedy') }}
        <template #actions>
          <UiButton small @click="shell.show('settings')">{{ t('settings') }}</UiButton>
        </template>
      </UiBanner>
      <WaitingSteps v-else />
    </div>
    <SpecimenChoice v-if="!shell.state.hideSimulator" />
  </div>
</template>

<style scoped>
.waiting {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--space-3);
}
.stage {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-5);
  padding: var(--space-5);
  overflow: clip;
  isolation: isolate;
}
.pattern {
  position: absolute;
  z-index: -1;
  width: 30rem;
  color: var(--accent);
  opacity: 0.13;
}
.left {
  bottom: -14rem;
  left: -14rem;
}
.right {
  top: -14rem;
  right: -14rem;
}
.prompt {
  text-align: center;
}
.unplugged {
  width: 3rem;
  height: 3rem;
  color: var(--text-muted);
  stroke-width: 1.25;
}
h2 {
  font-size: 2rem;
  font-weight: 700;
  letter-spacing: -0.025em;
}
.lead {
  margin-top: var(--space-1);
  font-size: var(--text-lg);
}
.trouble {
  max-width: 44rem;
}
@media (max-width: 860px) {
  .stage {
    gap: var(--space-3);
    padding: var(--space-3);
  }
  h2 {
    font-size: var(--text-xl);
  }
  .lead {
    font-size: var(--text-md);
  }
  .pattern,
  .unplugged {
    display: none;
  }
}
</style>
