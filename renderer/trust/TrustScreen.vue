<script setup lang="ts">
import { Download, FilePlus2, FolderOpen } from '@lucide/vue';
import { computed, onActivated } from 'vue';
import { noCounts, TRUST_KINDS } from '../../shared/trust';
import { formatNumber } from '../frame/i18n';
import { pickFiles } from '../frame/shell';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiDropTarget from '../ui/UiDropTarget.vue';
import UiPanel from '../ui/UiPanel.vue';
import UiProgress from '../ui/UiProgress.vue';
import UiScreen from '../ui/UiScreen.vue';
import ChangeDialog from './ChangeDialog.vue';
import ConfirmRoots from './ConfirmRoots.vue';
import EntryDetail from './EntryDetail.vue';
import EntryList from './EntryList.vue';
import FingerprintText from './FingerprintText.vue';
import FirstRun from './FirstRun.vue';
import ImportOutcome from './ImportOutcome.vue';
import { t } from './messages';
import StateList from './StateList.vue';
import { useTrust } from './store';
import { describeCounts } from './words';

const trust = useTrust();
// The command line may have written to the store in the meantime.
onActivated(trust.refresh);

const filled = computed(() => (trust.page?.countries.length ?? 0) > 0);
const problem = computed(
  () =>
    trust.importing.problem ??
    trust.changing.problem ??
    trust.browsing.problem ??
    trust.showing.problem,
);

const lead = computed(() => {
  const counts = noCounts();
  for (const state of trust.page?.countries ?? []) {
    for (const kind of TRUST_KINDS) counts[kind] += state.counts[kind];
  }
  return filled.value ? describeCounts(counts) : t('lead');
});

const step = computed(() => {
  if (!trust.progress || trust.roots.length > 0) return undefined;
  const { phase, done, total } = trust.progress;
  const value = phase === 'checking' && total > 1 ? done / total : undefined;
  return { label: t(`phase.${phase}`), value, detail: done > 1 ? formatNumber(done) : '' };
});

async function choose(folders: boolean): Promise<void> {
  await trust.importFiles(await pickFiles({ title: t('import'), folders, multiple: true }));
}
</script>

<template>
  <UiScreen name="trust" :lead fill>
    <template v-if="filled" #actions>
      <UiButton :icon="Download" @click="trust.exportStore">{{ t('export') }}</UiButton>
      <UiButton :icon="FolderOpen" :disabled="trust.importing.busy" @click="choose(true)">{{
        t('importFolder')
      }}</UiButton>
      <UiButton
        variant="primary"
        :icon="FilePlus2"
        :disabled="trust.importing.busy"
        @click="choose(false)"
      >
        {{ t('import') }}
      </UiButton>
    </template>

    <ProblemBanner :problem />
    <UiPanel v-if="step" class="fixed">
      <div class="row">
        <UiProgress class="grow" v-bind="step" />
        <UiButton
          small
          :disabled="trust.progress?.phase === 'saving'"
          @click="trust.importing.cancel()"
        >
          {{ t('cancel') }}
        </UiButton>
      </div>
    </UiPanel>
    <ImportOutcome
      v-else-if="trust.report && !trust.importing.busy"
      :report="trust.report"
      @close="trust.report = undefined"
    />

    <UiDropTarget
      v-if="filled"
      class="browser"
      :class="{ detailed: trust.detail }"
      @files="trust.importFiles"
    >
      <StateList class="states" />
      <EntryList class="entries" />
      <EntryDetail v-if="trust.detail" :detail="trust.detail" />
    </UiDropTarget>
    <FirstRun v-else-if="trust.page" />

    <ConfirmRoots />
    <ChangeDialog v-if="trust.proposal" :change="trust.proposal" />
    <UiDialog
      v-if="trust.exported"
      :model-value="true"
      :title="t('exported.title')"
      @update:model-value="trust.exported = undefined"
    >
      <div class="stack">
        <p class="path">
          {{ t('exported.text', { count: trust.exported.entries, path: trust.exported.path }) }}
        </p>
        <FingerprintText :fingerprint="trust.exported.fingerprint" />
      </div>
      <template #actions>
        <UiButton variant="primary" @click="trust.exported = undefined">{{ t('done') }}</UiButton>
      </template>
    </UiDialog>
  </UiScreen>
</template>

<style scoped>
.fixed {
  flex: none;
}

.browser {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(14rem, 17%) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--space-4);
  min-height: 0;
}

.browser.detailed {
  grid-template-columns: minmax(14rem, 17%) minmax(0, 1fr) minmax(23rem, 30%);
}

.path {
  overflow-wrap: anywhere;
}

@media (max-width: 1180px) {
  .browser.detailed {
    grid-template-columns: minmax(0, 1fr) 23rem;
  }

  .detailed .states {
    display: none;
  }
}

/* The search finds a state by name, so its list can give way. */
@media (max-width: 860px) {
  .browser,
  .browser.detailed {
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    grid-template-rows: 22rem;
  }

  .browser .states {
    display: none;
  }
}
</style>
