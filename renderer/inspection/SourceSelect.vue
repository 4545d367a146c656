<script setup lang="ts">
import { computed } from 'vue';
import type { Source } from '../../shared/inspection';
import type { SpecimenInfo } from '../../shared/specimens';
import { useReaders } from '../frame/readers';
import type { Option } from '../ui/types';
import UiSelect from '../ui/UiSelect.vue';
import { t } from './messages';
import { useSpecimens } from './specimens';

const { offers = () => true } = defineProps<{
  hideLabel?: boolean;
  disabled?: boolean;
  /** Narrows the specimens to those that the screen can use. */
  offers?: (specimen: SpecimenInfo) => boolean;
}>();
const source = defineModel<Source | null>({ required: true });

const readers = useReaders();
const specimens = useSpecimens();

const chosen = computed({
  get() {
    if (!source.value) return '';
    return 'reader' in source.value
      ? `reader:${source.value.reader}`
      : `specimen:${source.value.specimen}`;
  },
  set(value) {
    const name = value.slice(value.indexOf(':') + 1);
    source.value = value.startsWith('reader:') ? { reader: name } : { specimen: name };
  },
});

const options = computed(() => {
  const listed: Option<string>[] = [
    ...readers.state.readers.map(({ name, card }) => ({
      value: `reader:${name}`,
      label: card === 'absent' ? name : t('withCard', { name }),
      group: t('readers'),
    })),
    ...specimens.list
      .filter(offers)
      .sort((a, b) => Number(a.forgery) - Number(b.forgery))
      .map(({ name, forgery }) => ({
        value: `specimen:${name}`,
        label: name,
        group: t(forgery ? 'forgeries' : 'specimens'),
      })),
  ];
  if (listed.some(({ value }) => value === chosen.value)) return listed;
  return [{ value: chosen.value, label: unlistedLabel(), disabled: true }, ...listed];
});

function unlistedLabel(): string {
  if (!source.value) return t('chooseSource');
  return 'reader' in source.value
    ? t('unplugged', { name: source.value.reader })
    : source.value.specimen;
}
</script>

<template>
  <UiSelect v-model="chosen" :label="t('source')" :hide-label :options :disabled />
</template>
