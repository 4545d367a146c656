<script setup lang="ts">
import { computed } from 'vue';
import type { Report } from '../../shared/report';
import { t } from './messages';
import { say } from './say';

const { chip, printed } = defineProps<{ chip: string[]; printed?: Report['printedMrz'] }>();

type Lines = (string | null)[];

/** Each line in runs of characters that equal, or differ from, those of the other MRZ. */
function compare(lines: Lines, others: Lines) {
  return lines.flatMap((line, index) => {
    const other = others[index];
    const runs: { text: string; differs: boolean }[] = [];
    for (const [column, character] of Array.from(line ?? '').entries()) {
      const differs = Boolean(other) && other?.[column] !== character;
      const last = runs.at(-1);
      if (last?.differs === differs) last.text += character;
      else runs.push({ text: character, differs });
    }
    return line === null ? [] : [runs];
  });
}

const differences = computed(() => printed?.differences ?? []);
const sides = computed(() =>
  printed && differences.value.length > 0
    ? [
        { name: t('mrzPrinted'), lines: compare(printed.lines, chip) },
        { name: t('mrzChip'), lines: compare(chip, printed.lines) },
      ].filter(({ lines }) => lines.length > 0)
    : [
        {
          name: t(printed?.lines.join() === chip.join() ? 'mrzSame' : 'mrzChip'),
          lines: compare(chip, []),
        },
      ],
);
const fields = computed(() => differences.value.map((field) => say(`field.${field}`)).join(', '));
</script>

<template>
  <div class="mrz" role="group" :aria-label="t('mrz')">
    <div v-for="side in sides" :key="side.name">
      <p class="caption muted">{{ side.name }}</p>
      <p v-for="(runs, index) in side.lines" :key="index" class="line mono">
        <component :is="run.differs ? 'mark' : 'span'" v-for="(run, at) in runs" :key="at">
          {{ run.text }}
        </component>
      </p>
    </div>
    <p v-if="fields" class="differs">{{ t('mrzDiffers', { fields }) }}</p>
  </div>
</template>

<style scoped>
.mrz {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-5);
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
  background: var(--surface-sunken);
}
.caption,
.differs {
  font-size: var(--text-xs);
}
.line {
  display: flex;
  flex-wrap: wrap;
  line-height: 1.3;
}
mark {
  border-radius: 0.125rem;
  background: var(--danger-solid);
  color: var(--on-solid);
  font-weight: 700;
}
.differs {
  flex-basis: 100%;
  color: var(--danger);
  font-weight: 600;
}
</style>
