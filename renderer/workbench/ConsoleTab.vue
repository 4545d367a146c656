<script setup lang="ts">
import { SendHorizontal, Unplug } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiBadge from '../ui/UiBadge.vue';
import UiButton from '../ui/UiButton.vue';
import UiEmpty from '../ui/UiEmpty.vue';
import UiField from '../ui/UiField.vue';
import { api } from './api';
import { SEVERITY_TONES, spacedHex } from './format';
import { t } from './messages';
import { useBench } from './store';

/** The trace has the rest of a long response. */
const SHOWN_DIGITS = 1024;

const bench = useBench();
const task = useTask();
const typed = ref('');
const list = useTemplateRef('list');
/** How many steps back in the history the field is. */
let back = 0;

const recallable = computed(() => bench.history.filter(({ masked }) => !masked));

function recall(steps: number): void {
  back = Math.max(0, Math.min(recallable.value.length, back + steps));
  typed.value = back === 0 ? '' : spacedHex(recallable.value.at(-back)?.command ?? '');
}

async function send(): Promise<void> {
  if (task.busy || typed.value.trim() === '') return;
  const entry = await task.run(() => api.send(typed.value, { onProgress: bench.update }));
  if (task.problem?.code === 'bad-apdu') return;
  typed.value = '';
  back = 0;
  if (entry) bench.history = [...bench.history, entry];
  await nextTick();
  list.value?.scrollTo({ top: list.value.scrollHeight });
}

const shown = (hex: string) =>
  spacedHex(hex.slice(0, SHOWN_DIGITS)) + (hex.length > SHOWN_DIGITS ? ' …' : '');
</script>

<template>
  <UiEmpty
    v-if="!bench.channelOpen && bench.history.length === 0"
    :icon="Unplug"
    :title="t('noChannel')"
  >
    <p>{{ t('noChannelText') }}</p>
  </UiEmpty>
  <template v-else>
    <div ref="list" class="history stack" role="log" :aria-label="t('history')" tabindex="0">
      <p v-if="bench.history.length === 0" class="muted">{{ t('consoleHint') }}</p>
      <div v-for="({ command, response, masked, row }, i) in bench.history" :key="i" class="entry">
        <p v-if="row" class="row">
          <strong>{{ row.name }}</strong>
          <UiBadge class="mono" :tone="SEVERITY_TONES[row.severity]">{{ row.status }}</UiBadge>
          <span class="muted grow">{{ row.meaning }}</span>
          <UiButton variant="ghost" small @click="bench.showExchange(row.index)">
            {{ t('showExchange') }}
          </UiButton>
        </p>
        <p class="mono small">&gt; {{ shown(command) }} {{ masked ? t('pinWithheld') : '' }}</p>
        <p class="mono small">&lt; {{ shown(response) }}</p>
      </div>
    </div>
    <form class="prompt stack tight" @submit.prevent="send">
      <ProblemBanner :problem="task.problem" />
      <div class="row">
        <UiField
          v-model="typed"
          class="grow"
          :label="t('apdu')"
          hide-label
          mono
          :placeholder="bench.channelOpen ? '00 B0 9E 00 00' : t('noChannel')"
          :disabled="!bench.channelOpen"
          maxlength="300000"
          data-key-entry
          @keydown.up.prevent="recall(1)"
          @keydown.down.prevent="recall(-1)"
        />
        <UiButton
          type="submit"
          :icon="SendHorizontal"
          :busy="task.busy"
          :disabled="!bench.channelOpen"
        >
          {{ t('send') }}
        </UiButton>
      </div>
    </form>
  </template>
</template>

<style scoped>
.history {
  flex: 1;
  min-height: 0;
  overflow: auto;
  padding: var(--space-4);
  outline-offset: -2px;
}
.entry .mono {
  overflow-wrap: anywhere;
}
.prompt {
  flex: none;
  padding: var(--space-3) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
