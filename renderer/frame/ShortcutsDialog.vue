<script setup lang="ts">
import { computed } from 'vue';
import UiDialog from '../ui/UiDialog.vue';
import UiKey from '../ui/UiKey.vue';
import { t } from './messages';

const open = defineModel<boolean>({ required: true });

const groups = computed(() => {
  const ctrl = t('ctrl');
  return {
    [t('shortcuts.desk')]: {
      [t('shortcuts.enter')]: ['Enter'],
      [t('shortcuts.escape')]: ['Esc'],
      [t('shortcuts.correct')]: ['F2'],
      [t('shortcuts.override')]: [ctrl, 'Enter'],
      [t('shortcuts.checks')]: ['F3'],
      [t('shortcuts.portrait')]: ['F4'],
    },
    [t('shortcuts.anywhere')]: {
      [t('shortcuts.screens')]: [ctrl, '1 … 8'],
      [t('shortcuts.open')]: [ctrl, 'O'],
      [t('shortcuts.zoom')]: [ctrl, '+', '−', '0'],
      [t('shortcuts.full')]: ['F11'],
    },
  };
});
</script>

<template>
  <UiDialog v-model="open" :title="t('shortcuts')">
    <section v-for="(shortcuts, group) in groups" :key="group" class="stack tight">
      <h3 class="eyebrow">{{ group }}</h3>
      <p v-for="(keys, action) in shortcuts" :key="action" class="row">
        <span class="grow">{{ action }}</span>
        <UiKey v-for="key in keys" :key>{{ key }}</UiKey>
      </p>
    </section>
  </UiDialog>
</template>
