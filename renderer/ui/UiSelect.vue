<script setup lang="ts" generic="Value extends string | number">
import { ChevronDown } from '@lucide/vue';
import { computed } from 'vue';
import type { Option } from './types';
import UiLabelled from './UiLabelled.vue';

const { options } = defineProps<{
  label: string;
  hideLabel?: boolean;
  hint?: string;
  options: readonly Option<Value>[];
  disabled?: boolean;
}>();
const chosen = defineModel<Value>({ required: true });

const groups = computed(() => {
  const runs: { name: string | undefined; members: Option<Value>[] }[] = [];
  for (const option of options) {
    const last = runs.at(-1);
    if (last && last.name === option.group) last.members.push(option);
    else runs.push({ name: option.group, members: [option] });
  }
  return runs;
});
</script>

<template>
  <UiLabelled v-slot="{ control }" :label :hide-label :hint>
    <div class="box">
      <select v-model="chosen" class="control truncate" v-bind="control" :disabled>
        <template v-for="({ name, members }, index) in groups" :key="index">
          <optgroup v-if="name" :label="name">
            <option v-for="o in members" :key="o.value" :value="o.value" :disabled="o.disabled">
              {{ o.label }}
            </option>
          </optgroup>
          <template v-else>
            <option v-for="o in members" :key="o.value" :value="o.value" :disabled="o.disabled">
              {{ o.label }}
            </option>
          </template>
        </template>
      </select>
      <ChevronDown class="arrow" aria-hidden="true" />
    </div>
  </UiLabelled>
</template>

<style scoped>
.box {
  position: relative;
  display: flex;
  align-items: center;
}
select.control {
  padding-right: 2rem;
  appearance: none;
}
.arrow {
  position: absolute;
  right: 0.625rem;
  color: var(--text-muted);
  pointer-events: none;
}
</style>
