<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import { EXPORT_FORMATS } from '../../shared/trace';
import { problemOf } from '../frame/ipc';
import { notify } from '../frame/notices';
import UiMenu from '../ui/UiMenu.vue';
import { api } from './api';
import { copy } from './copy';
import { t } from './messages';
import { useBench } from './store';

const bench = useBench();

const EXPORTS = [true, false].flatMap((redacted) =>
  [...EXPORT_FORMATS, 'clipboard' as const].map((format) => ({
    value: `${format} ${String(redacted)}`,
    format,
    redacted,
  })),
);

const items = computed(() =>
  EXPORTS.map(({ value, format, redacted }) => ({
    value,
    label: t(redacted ? 'exportRedacted' : 'exportWhole', { format: t(`export.${format}`) }),
    ...(format === 'text' && { hint: t(redacted ? 'exportRedactedHint' : 'exportWholeHint') }),
  })),
);

async function choose(chosen: string): Promise<void> {
  const { format, redacted = true } = EXPORTS.find(({ value }) => value === chosen) ?? {};
  try {
    if (format === 'clipboard') await copy(await api.text({ redacted }));
    else if (format) {
      const path = await api.save({ format, redacted });
      if (path) notify(t('saved', { path }));
    }
  } catch (error) {
    bench.task.problem = problemOf(error);
  }
}
</script>

<template>
  <UiMenu
    :label="t('export')"
    :icon="Download"
    :items
    :disabled="bench.rows.length === 0 || bench.task.busy"
    @choose="choose"
  />
</template>
