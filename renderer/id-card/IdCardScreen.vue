<script setup lang="ts">
import { IdCard, KeyRound } from '@lucide/vue';
import { computed, onActivated, onDeactivated } from 'vue';
import { useShell } from '../frame/shell';
import ReportView from '../inspection/ReportView.vue';
import SourceSelect from '../inspection/SourceSelect.vue';
import VerdictBand from '../inspection/VerdictBand.vue';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiScreen from '../ui/UiScreen.vue';
import CardAnswers from './CardAnswers.vue';
import { t } from './messages';
import PinStatus from './PinStatus.vue';
import ProtectedImages from './ProtectedImages.vue';
import ReadForm from './ReadForm.vue';
import { useIdCard } from './store';

const shell = useShell();
const idCard = useIdCard();

const share = computed(() => {
  const bytes = idCard.progress?.bytes;
  return bytes && bytes.read / bytes.total;
});

onActivated(() => (idCard.shown = true));
onDeactivated(() => (idCard.shown = false));
</script>

<template>
  <UiScreen name="id-card" :lead="t('lead')" @keydown.esc="idCard.clear">
    <template #actions>
      <UiButton v-if="idCard.result || idCard.readTask.busy" shortcut="Esc" @click="idCard.clear">
        {{ t(idCard.result ? 'clear' : 'cancel') }}
      </UiButton>
    </template>

    <div class="columns">
      <UiPanel>
        <div class="stack">
          <SourceSelect v-model="idCard.source" :disabled="idCard.readTask.busy" />
          <PinStatus />
          <ReadForm v-show="idCard.card && !idCard.stateTask.busy" />
        </div>
      </UiPanel>

      <div class="stack">
        <ProblemBanner :problem="idCard.readTask.problem" />
        <VerdictBand
          v-if="idCard.result?.report.result === 'aborted'"
          compact
          :report="idCard.result.report"
        />
        <ReportView
          v-else-if="idCard.result"
          compact
          :report="idCard.result.report"
          :portrait="idCard.result.portrait"
        >
          <ProblemBanner tone="warning" :problem="idCard.result.terminal?.problem">
            <template #actions>
              <UiButton small :icon="KeyRound" @click="shell.show('credentials')">
                {{ t('showCredentials') }}
              </UiButton>
            </template>
          </ProblemBanner>
          <CardAnswers
            v-if="idCard.result.answers"
            :answers="idCard.result.answers"
            :report="idCard.result.report"
          />
          <template #after-holder>
            <div v-if="idCard.result.images.length > 0" class="groups">
              <ProtectedImages
                v-for="group in idCard.result.images"
                :key="group.file"
                :group
                :report="idCard.result.report"
              />
            </div>
          </template>
        </ReportView>
        <UiPanel v-else-if="idCard.readTask.busy" class="grow">
          <UiProgress :label="idCard.progress?.step ?? t('read')" :value="share" />
        </UiPanel>
        <UiPanel v-else class="grow">
          <UiEmpty class="empty" :icon="IdCard" :title="t('emptyTitle')">
            {{ t('emptyText') }}
            <template #actions>
              <UiButton :icon="KeyRound" @click="shell.show('credentials')">
                {{ t('showCredentials') }}
              </UiButton>
            </template>
          </UiEmpty>
        </UiPanel>
      </div>
    </div>
  </UiScreen>
</template>

<style scoped>
.columns {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: 21rem minmax(0, 1fr);
  gap: var(--space-4);
}
.empty {
  height: 100%;
}
.groups {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr));
  gap: var(--space-4);
}
@media (max-width: 860px) {
  .columns {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
