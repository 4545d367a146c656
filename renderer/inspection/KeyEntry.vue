<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed, nextTick, onScopeDispose, ref, useId, useTemplateRef, watch } from 'vue';
import type { Password } from '../../shared/inspection';
import { parseKeyInput } from '../../shared/mrz-input';
import UiButton from '../ui/UiButton.vue';
import { burst, isLineBreak } from './burst';
import { awaitsNameLine, isFinished, isSwipe, passwordOf } from './key';
import { t } from './messages';
import { say } from './say';

const { automatic, minRows = 1 } = defineProps<{
  /** Submits a whole MRZ without waiting for Enter, which not every scanner sends. */
  automatic?: boolean;
  minRows?: number;
  hideLabel?: boolean;
  placeholder?: string;
  disabled?: boolean;
}>();
const text = defineModel<string>({ required: true });
const emit = defineEmits<{ submit: [password: Password] }>();

/** Longer than the gap between two characters, or two lines, of one swipe. */
const QUIET_MS = 250;

const id = useId();
const field = useTemplateRef('field');
const input = computed(() => parseKeyInput(text.value));
const faults = computed(() => (input.value.kind === 'can' ? [] : input.value.faults));
const correction = computed(() => (input.value.kind === 'mrz' ? input.value.corrected : undefined));
const rows = computed(() => Math.min(3, Math.max(minRows, text.value.split('\n').length)));
const hasPressedEnter = ref(false);
let submittedAt = -Infinity;
let timer: number | undefined;

const note = computed(() => {
  const { value } = input;
  if (faults.value.length > 0) return faults.value.map(({ message }) => say(message)).join(' ');
  if (value.kind === 'incomplete')
    return hasPressedEnter.value && text.value ? say(value.message) : '';
  if (awaitsNameLine(value)) return t('keyNameLine');
  return value.kind === 'can' ? t('keyCan') : t('keyMrz', { number: value.key.documentNumber });
});

function submit(typed = text.value): void {
  clearTimeout(timer);
  const password = passwordOf(typed);
  burst.text = '';
  submittedAt = performance.now();
  hasPressedEnter.value = false;
  if (password) emit('submit', password);
}

function whenQuiet(action: () => void): void {
  clearTimeout(timer);
  timer = window.setTimeout(action, QUIET_MS);
}

/** A swipe replaces whatever a failed one, or a stray key, left in the field. */
function submitSwipe(): boolean {
  const swiped = burst.text.replace(/\n$/, '');
  if (!text.value.trim().endsWith(swiped.trim()) || !isSwipe(swiped)) return false;
  text.value = swiped;
  submit(swiped);
  return true;
}

function submitIfFinished(): void {
  if (!submitSwipe() && isFinished(text.value)) submit();
}

function onInput(): void {
  hasPressedEnter.value = false;
  if (automatic) whenQuiet(submitIfFinished);
}
// Chromium keeps a field's undo history for as long as its element, and that would hold past keys.
const generation = ref(0);
watch(text, async (now) => {
  if (now !== '') return;
  const hadFocus = document.activeElement === field.value;
  burst.text = '';
  generation.value++;
  await nextTick();
  if (hadFocus) field.value?.focus();
});

onScopeDispose(() => clearTimeout(timer));

async function correct(): Promise<void> {
  if (!correction.value) return;
  text.value = correction.value;
  await nextTick();
  if (faults.value.length === 0) submit();
}

function onLineBreak(): void {
  // The LF of a scanner's last CR LF must not submit a key a second time.
  const isEcho = burst.text === '' && performance.now() - submittedAt < QUIET_MS;
  if (isEcho || text.value.trim() === '' || submitSwipe()) return;
  const isSecond = hasPressedEnter.value;
  hasPressedEnter.value = true;
  const isKey = input.value.kind !== 'incomplete' && faults.value.length === 0;
  if (isKey && !awaitsNameLine(input.value)) return submit();
  // A scanner's CR LF also looks like a second Enter, but its next line follows at once.
  if (isKey && isSecond) return whenQuiet(submit);
  // A faulty key waits selected: the next swipe replaces it, and an arrow key corrects it.
  if (input.value.kind === 'mrz' && !awaitsNameLine(input.value)) field.value?.select();
  else if (!text.value.endsWith('\n')) text.value += '\n';
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit();
  else if (isLineBreak(event)) onLineBreak();
  else if (event.key === 'F2') void correct();
  else return;
  event.preventDefault();
}

defineExpose({ field });
</script>

<template>
  <div class="key-entry" data-key-entry>
    <label :for="id" :class="{ 'visually-hidden': hideLabel }">{{ t('keyLabel') }}</label>
    <textarea
      :id
      ref="field"
      :key="generation"
      v-model="text"
      class="control"
      :rows
      :disabled
      :placeholder="placeholder ?? t('keyPlaceholder')"
      :aria-invalid="faults.length > 0"
      :aria-describedby="`${id}-note`"
      maxlength="1000"
      spellcheck="false"
      autocomplete="off"
      @keydown="onKey"
      @input="onInput"
    />
    <div v-show="note" class="note" :class="{ fault: faults.length > 0 }">
      <CircleAlert v-if="faults.length > 0 || input.kind === 'incomplete'" aria-hidden="true" />
      <CircleCheck v-else aria-hidden="true" />
      <p :id="`${id}-note`" aria-live="polite">{{ note }}</p>
      <UiButton v-if="correction" small shortcut="F2" @click="correct">
        {{ t('keyCorrect') }}
      </UiButton>
      <UiButton
        v-if="faults.length > 0 && input.kind === 'mrz'"
        variant="ghost"
        small
        :shortcut="t('ctrlEnter')"
        @click="submit()"
      >
        {{ t('keyOverride') }}
      </UiButton>
    </div>
  </div>
</template>

<style scoped>
.key-entry {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
  container-type: inline-size;
}
label {
  font-size: var(--text-sm);
  font-weight: 500;
}
textarea.control {
  padding-block: 0.4375rem;
  /* Small enough for a line of 44 characters, each 0.6 em wide, not to wrap. */
  font: clamp(0.625rem, (100cqi - 1.75rem) / 26.4, var(--text-md)) / 1.25rem var(--font-mono);
  font-variant-ligatures: none;
  text-transform: uppercase;
  word-break: break-all;
  resize: none;
}
textarea:placeholder-shown {
  overflow: hidden;
  white-space: nowrap;
}
textarea::placeholder {
  font-family: var(--font-text);
  font-size: var(--text-md);
  text-transform: none;
}
.note {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1) var(--space-2);
  color: var(--text-muted);
  font-size: var(--text-sm);
}
.note p {
  flex: 1 1 12rem;
}
.fault {
  color: var(--danger);
  font-weight: 500;
}
</style>
