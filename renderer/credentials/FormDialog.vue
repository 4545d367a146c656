<script setup lang="ts">
import { useId } from 'vue';
import { useTask } from '../frame/task';
import ProblemBanner from '../ui/ProblemBanner.vue';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { t } from './messages';

const { work, incomplete } = defineProps<{
  title: string;
  /** The label of the button that submits. */
  action: string;
  /** The dialog closes when this succeeds, and otherwise shows why not. */
  work: () => Promise<unknown>;
  incomplete?: boolean;
  danger?: boolean;
}>();
const emit = defineEmits<{ close: [] }>();
const form = useId();
const task = useTask();

async function submit(): Promise<void> {
  if (incomplete || task.busy) return;
  await task.run(work);
  if (!task.problem) emit('close');
}
</script>

<template>
  <UiDialog :model-value="true" :title @update:model-value="emit('close')">
    <form :id="form" class="stack" @submit.prevent="submit">
      <slot />
      <ProblemBanner :problem="task.problem" />
    </form>
    <template #actions>
      <UiButton @click="emit('close')">{{ t('cancel') }}</UiButton>
      <UiButton
        type="submit"
        :form
        :variant="danger ? 'danger' : 'primary'"
        :busy="task.busy"
        :disabled="incomplete"
      >
        {{ action }}
      </UiButton>
    </template>
  </UiDialog>
</template>
