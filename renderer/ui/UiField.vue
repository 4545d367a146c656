<script setup lang="ts">
import { Search } from '@lucide/vue';
import { computed, useAttrs, useTemplateRef } from 'vue';
import UiLabelled from './UiLabelled.vue';

// `class` and `style` go to the frame, every other attribute to the input.
defineOptions({ inheritAttrs: false });
const { type = 'text' } = defineProps<{
  label: string;
  hideLabel?: boolean;
  hint?: string;
  error?: string;
  type?: 'text' | 'password' | 'search' | 'number' | 'date' | 'datetime-local';
  /** Makes it a text area. */
  rows?: number;
  mono?: boolean;
}>();
const text = defineModel<string>({ required: true });

const attributes = useAttrs();
const element = useTemplateRef<HTMLInputElement | HTMLTextAreaElement>('element');
const passedOn = () => ({ ...attributes, class: undefined, style: undefined });
const icon = computed(() => (type === 'search' ? Search : undefined));

defineExpose({ focus: () => element.value?.focus(), select: () => element.value?.select() });
</script>

<template>
  <UiLabelled
    v-slot="{ control }"
    :label
    :hide-label
    :hint
    :error
    :class="$attrs.class"
    :style="$attrs.style"
  >
    <div class="box">
      <component :is="icon" v-if="icon" class="icon" aria-hidden="true" />
      <component
        :is="rows ? 'textarea' : 'input'"
        ref="element"
        class="control"
        :class="{ mono }"
        :type="rows ? undefined : type"
        :rows
        :value="text"
        spellcheck="false"
        autocomplete="off"
        v-bind="{ ...control, ...passedOn() }"
        @input="text = element?.value ?? ''"
      />
    </div>
  </UiLabelled>
</template>

<style scoped>
.box {
  position: relative;
  display: flex;
  align-items: center;
}
.icon {
  position: absolute;
  left: 0.625rem;
  color: var(--text-muted);
  pointer-events: none;
}
.icon + .control {
  padding-left: 2rem;
}
.control.mono {
  font-family: var(--font-mono);
  font-size: var(--text-sm);
  font-variant-ligatures: none;
}
textarea.control {
  padding-block: var(--space-2);
  resize: none;
}
</style>
