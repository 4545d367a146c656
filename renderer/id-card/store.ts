import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch, watchEffect } from 'vue';
import type { PinState } from '../../shared/id-card';
import type { EidQuestions, Password, Progress, Source } from '../../shared/inspection';
import type { IdCardContract, PinRequest, ProtectedRead } from '../../shared/ipc/id-card';
import { connect, problemOf } from '../frame/ipc';
import { useReaders } from '../frame/readers';
import { useShell } from '../frame/shell';
import { useTask } from '../frame/task';
import { useSpecimens } from '../inspection/specimens';

const api = connect<IdCardContract>('id-card');

/** How a document says that it has no PIN. */
const WITHOUT_PIN = ['not-offered', 'chip-refused'];

export const digitsOf = (text: string) => text.replace(/\s/g, '');
export const areDigits = (text: string) => /^\d{4,12}$/.test(digitsOf(text));

export const useIdCard = defineStore('id-card', () => {
  const readers = useReaders();
  const shell = useShell();
  const specimens = useSpecimens();

  const source = shallowRef<Source | null>(null);
  /** Undefined until the card has said it, and null for a document without a PIN. */
  const pinState = shallowRef<PinState | null>();
  const result = shallowRef<ProtectedRead>();
  const progress = shallowRef<Progress>();
  /** What was typed for this card. A PIN and the consent to its last try serve once. */
  const entry = reactive({ pin: '', can: '', useLastTry: false, key: '' });
  const stateTask = useTask();
  const readTask = useTask();
  /** The screen touches a card only while it is shown. */
  const shown = ref(false);
  let clearing: number | undefined;

  /** Changes with each card that is laid down, and is null while there is none. */
  const card = computed(() => {
    const chosen = source.value;
    if (!chosen || 'specimen' in chosen) return chosen?.specimen ?? null;
    const reader = readers.state.readers.find(({ name }) => name === chosen.reader);
    return reader?.card === 'present' ? `${reader.name} ${reader.cardCount}` : null;
  });

  const hasPinEntry = computed(() => {
    const resumable = areDigits(entry.can) && entry.useLastTry;
    const { state } = pinState.value ?? {};
    return areDigits(entry.pin) && (state === 'ready' || (state === 'suspended' && resumable));
  });

  function takePinEntry() {
    const { pin, can, useLastTry } = entry;
    Object.assign(entry, { pin: '', useLastTry: false });
    const suspended = pinState.value?.state === 'suspended';
    return { pin: digitsOf(pin), consent: suspended ? { can: digitsOf(can), useLastTry } : {} };
  }

  function clear(): void {
    clearTimeout(clearing);
    readTask.cancel();
    readTask.problem = null;
    result.value = undefined;
    Object.assign(entry, { pin: '', can: '', useLastTry: false, key: '' });
  }

  async function checkPin(): Promise<void> {
    const chosen = source.value;
    pinState.value = undefined;
    const state = await stateTask.run(async (signal) => {
      if (!chosen || !card.value || !shown.value) return undefined;
      try {
        return await api.pin({ source: chosen, action: { type: 'status' } }, { signal });
      } catch (error) {
        if (WITHOUT_PIN.includes(problemOf(error).code)) return null;
        throw error;
      }
    });
    // A question that a later one replaced has no answer, and must not wipe out that one's.
    if (state !== undefined) pinState.value = state;
  }

  /** Throws what the card objects to. The state of the PIN is current afterwards either way. */
  async function managePin(action: (pin: string) => PinRequest): Promise<void> {
    const { pin, consent } = takePinEntry();
    if (!source.value) return;
    result.value = undefined;
    try {
      pinState.value = await api.pin({ source: source.value, ...consent, action: action(pin) });
    } catch (error) {
      await checkPin();
      throw error;
    }
  }

  /** With the PIN that was entered, or else with `key`. A specimen needs neither. */
  async function read(questions: EidQuestions, key: Password | 'pin' | undefined): Promise<void> {
    const chosen = source.value;
    if (!chosen || readTask.busy) return;
    const { pin, consent } = takePinEntry();
    const password = key === 'pin' ? { type: key, digits: pin } : key;
    const request = { source: chosen, password, questions, ...(key === 'pin' && consent) };
    clearTimeout(clearing);
    result.value = progress.value = undefined;
    result.value = await readTask.run(async (signal) => {
      const onProgress = (step: Progress) => (progress.value = step);
      const outcome = await api.read(request, { signal, onProgress });
      return signal.aborted ? undefined : outcome;
    });
    // After a wrong PIN there is nothing to hide, and the holder may be typing the next.
    const isPersonal = key !== 'pin' || result.value?.report.result !== 'aborted';
    if (isPersonal) clearing = window.setTimeout(clear, shell.settings.clearAfterSeconds * 1000);
    if (key === 'pin') await checkPin();
  }

  // A lifted card leaves its result on the screen. Nothing typed for it is tried on the next one.
  watch([card, shown, source], ([next, isShown, chosen], [, , chosenBefore]) => {
    if (next !== null || !isShown || chosen !== chosenBefore) clear();
    void checkPin();
  });

  watchEffect(() => {
    const { status, readers: all } = readers.state;
    if (source.value || status === 'starting') return;
    const reader =
      all.find((it) => it.card === 'present') ??
      all.find(({ name }) => name === shell.settings.reader) ??
      all[0];
    const specimen = specimens.list.find(({ pin }) => pin);
    if (reader) source.value = { reader: reader.name };
    else if (specimen) source.value = { specimen: specimen.name };
  });

  return {
    ...{ source, card, shown, pinState, entry, hasPinEntry, result, progress, stateTask, readTask },
    ...{ checkPin, managePin, read, clear },
  };
});
