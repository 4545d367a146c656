<script setup lang="ts">
import { Copy } from '@lucide/vue';
import type { WalkStep } from '../../shared/trace';
import UiButton from '../ui/UiButton.vue';
import { copy } from './copy';
import { t } from './messages';
import { useBench } from './store';

defineProps<{ steps: WalkStep[] }>();
const bench = useBench();
</script>

<template>
  <div class="diagram" data-testid="walk-through">
    <div class="actors" aria-hidden="true">
      <span class="actor">{{ t('lane.terminal') }}</span>
      <span class="actor">{{ t('lane.chip') }}</span>
    </div>
    <ol>
      <li v-for="(step, i) in steps" :key="i" :class="[step.lane, { failed: step.failed }]">
        <p class="text">
          <span class="visually-hidden">{{ t(`lane.${step.lane}`) }}:</span>
          <span lang="en">{{ step.text }}</span>
          <button
            v-if="step.exchange !== undefined"
            type="button"
            class="link numeric"
            :title="t('showExchange')"
            @click="bench.showExchange(step.exchange)"
          >
            #{{ step.exchange }}
          </button>
        </p>
        <dl v-if="step.values.length > 0">
          <template v-for="{ label, value, withheld } in step.values" :key="label">
            <dt>{{ label }}</dt>
            <dd v-if="value" :data-value="label">
              <span class="mono grow">{{ value }}</span>
              <UiButton
                variant="ghost"
                small
                :icon="Copy"
                :label="t('copyValue', { label })"
                @click="copy(value)"
              />
            </dd>
            <dd v-else class="muted" :data-value="label">
              {{ t(`withheld.${withheld ?? 'unknown'}`) }}
            </dd>
          </template>
        </dl>
      </li>
    </ol>
  </div>
</template>

<style scoped>
.diagram {
  --lifeline: 3rem;
  position: relative;
  width: 100%;
  max-width: 64rem;
  margin-inline: auto;
}
.diagram::before {
  content: '';
  position: absolute;
  inset: 1rem var(--lifeline) 0;
  border-inline: 2px solid var(--border);
}
.actors {
  position: relative;
  display: flex;
  justify-content: space-between;
}
.actor {
  width: calc(2 * var(--lifeline));
  padding-block: var(--space-1);
  border-radius: var(--radius-md);
  background: var(--neutral-solid);
  color: var(--on-solid);
  font-weight: 600;
  text-align: center;
}
ol {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  margin: 0;
  padding: var(--space-3) 0;
  list-style: none;
}
.terminal,
.chip {
  max-width: 72%;
  padding: var(--space-2) var(--space-3);
  border: 1px solid var(--border);
  border-radius: var(--radius-md);
  background: var(--surface-sunken);
}
.terminal {
  align-self: flex-start;
}
.chip {
  align-self: flex-end;
}
.to-chip,
.to-terminal {
  --arrow: var(--accent);
  margin-inline: calc(var(--lifeline) + 2px);
}
.failed {
  --arrow: var(--danger);
  color: var(--danger);
}
.to-chip .text,
.to-terminal .text {
  position: relative;
  padding: 0 var(--space-4) var(--space-1);
  border-bottom: 2px solid var(--arrow);
  font-weight: 500;
  text-align: center;
}
.to-chip .text::after,
.to-terminal .text::after {
  content: '';
  position: absolute;
  bottom: -6px;
  border-block: 5px solid transparent;
}
.to-chip .text::after {
  right: -1px;
  border-left: 10px solid var(--arrow);
}
.to-terminal .text::after {
  left: -1px;
  border-right: 10px solid var(--arrow);
}
.link {
  margin-left: var(--space-2);
  color: var(--accent);
  text-decoration: underline;
}
dl {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: baseline;
  gap: 0 var(--space-3);
  width: fit-content;
  margin-top: var(--space-1);
  font-size: var(--text-xs);
}
.to-chip dl,
.to-terminal dl {
  margin-inline: auto;
  padding-inline: var(--space-4);
}
dt {
  font-weight: 600;
}
dd {
  display: flex;
  align-items: baseline;
  gap: var(--space-1);
  overflow-wrap: anywhere;
}
dd > button {
  align-self: flex-start;
  height: 1.5rem;
}
</style>
