<script setup lang="ts">
import { ListChecks } from '@lucide/vue';
import { computed, defineAsyncComponent, onActivated, useTemplateRef, watch } from 'vue';
import { SCREEN_TITLES } from '../../shared/screens';
import { language } from '../frame/i18n';
import { useShell } from '../frame/shell';
import KeyEntry from '../inspection/KeyEntry.vue';
import UiButton from '../ui/UiButton.vue';
import ClearingClock from './ClearingClock.vue';
import { useDeskKeyboard } from './keyboard';
import { t } from './messages';
import { useDesk } from './store';
import WaitingView from './WaitingView.vue';

const loadAttemptView = () => import('./AttemptView.vue');
const AttemptView = defineAsyncComponent(loadAttemptView);
requestIdleCallback(() => void loadAttemptView());

const shell = useShell();
const desk = useDesk();
const entry = useTemplateRef('entry');
const { overlay, focusField } = useDeskKeyboard(() => entry.value?.field);

onActivated(focusField);

// The dialogs are about one attempt, and the button that began it is gone.
watch(
  () => desk.attempt === null,
  () => {
    overlay.value = null;
    if (shell.screen === 'desk') entry.value?.field?.focus();
  },
);

// A refused key comes back selected: the next swipe replaces it, and an arrow key corrects it.
watch(
  () => desk.attempt?.report?.problem?.code === 'wrong-password',
  (isRefused) => isRefused && entry.value?.field?.select(),
  { flush: 'post' },
);

const placeholder = computed(() => {
  if (desk.key) return t('placeholderKept');
  return t(desk.attempt ? 'placeholderNext' : 'placeholder');
});

function clear(): void {
  desk.clear();
  focusField();
}
</script>

<template>
  <section class="desk" data-screen="desk">
    <h1 class="visually-hidden">{{ SCREEN_TITLES[language].desk }}</h1>
    <AttemptView v-if="desk.attempt" v-model:overlay="overlay" :attempt="desk.attempt" />
    <WaitingView v-else />
    <div class="bar">
      <KeyEntry
        ref="entry"
        class="entry"
        :model-value="desk.typed"
        :placeholder
        automatic
        hide-label
        @update:model-value="desk.type"
        @submit="desk.giveKey"
      />
      <div v-if="desk.attempt || desk.key || desk.typed" class="row">
        <ClearingClock v-if="desk.clearsAt" :at="desk.clearsAt" />
        <UiButton
          v-if="desk.attempt?.report"
          :icon="ListChecks"
          shortcut="F3"
          @click="overlay = 'checks'"
        >
          {{ t('checks') }}
        </UiButton>
        <UiButton shortcut="Esc" @click="clear">
          {{ t(desk.isReading ? 'cancel' : 'clear') }}
        </UiButton>
      </div>
    </div>
  </section>
</template>

<style scoped>
.desk {
  display: flex;
  flex-direction: column;
  min-height: 100%;
  padding: var(--space-4) var(--space-5) 0;
}
.bar {
  position: sticky;
  bottom: 0;
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: var(--space-2) var(--space-3);
  margin-top: auto;
  padding: var(--space-3) 0;
  background: var(--canvas);
}
.entry {
  flex: 1 1 12rem;
}
@media (max-width: 860px) {
  .desk {
    padding: var(--space-2) var(--space-3) 0;
  }
  .bar {
    padding-block: var(--space-2);
  }
}
</style>
