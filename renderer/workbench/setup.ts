import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watchEffect } from 'vue';
import type { Choices, Source } from '../../shared/inspection';
import type { BenchCatalogue } from '../../shared/ipc/workbench';
import { useReaders } from '../frame/readers';
import { useShell } from '../frame/shell';
import { api } from './api';

export const AUTOMATIC = 'automatic';
type Automatic = typeof AUTOMATIC;

const FIRST_SPECIMEN = 'pace-passport';

interface Forced {
  access: Automatic | 'bac' | NonNullable<Choices['mapping']>;
  suite: string;
  parameterId: Automatic | number;
  chipProof: Automatic | NonNullable<Choices['chipProof']>;
  apduLength: Automatic | NonNullable<Choices['apduLength']>;
}

const NOTHING_FORCED: Forced = {
  access: AUTOMATIC,
  suite: AUTOMATIC,
  parameterId: AUTOMATIC,
  chipProof: AUTOMATIC,
  apduLength: AUTOMATIC,
};

/** What the next read will do. */
export const useSetup = defineStore('workbench-setup', () => {
  const chosenSource = ref<Source | null>(null);
  const key = ref('');
  const forced = reactive({ ...NOTHING_FORCED });
  const recordSecrets = ref(false);
  /** Each an `id` or `id:variant`. */
  const quirks = ref<string[]>([]);
  const catalogue = shallowRef<BenchCatalogue>({ suites: [], parameters: [], quirks: [] });
  void api.catalogue().then((loaded) => (catalogue.value = loaded));

  const [readers, shell] = [useReaders(), useShell()];
  watchEffect(() => {
    if (chosenSource.value) return;
    const { readers: all } = readers.state;
    const reader = all.find(({ card }) => card !== 'absent');
    const usable = shell.state.hideSimulator ? (reader ?? all[0]) : reader;
    if (usable) chosenSource.value = { reader: usable.name };
    else if (!shell.state.hideSimulator) chosenSource.value = { specimen: FIRST_SPECIMEN };
  });

  const isSpecimen = computed(() => !!chosenSource.value && 'specimen' in chosenSource.value);
  const source = computed(
    () =>
      chosenSource.value && {
        ...chosenSource.value,
        ...(isSpecimen.value && { quirks: quirks.value }),
      },
  );

  const choices = computed((): Choices => {
    const { access, suite, parameterId, chipProof, apduLength } = forced;
    const pace = {
      ...(access !== AUTOMATIC && access !== 'bac' && { mapping: access }),
      ...(suite !== AUTOMATIC && { suite }),
      ...(parameterId !== AUTOMATIC && { parameterId }),
    };
    return {
      ...(access === 'bac' ? { bac: true } : pace),
      ...(chipProof !== AUTOMATIC && { chipProof }),
      ...(apduLength !== AUTOMATIC && { apduLength }),
    };
  });

  /** How many options that the bar does not show are set. */
  const hiddenCount = computed(() => {
    const { bac, mapping, ...rest } = choices.value;
    return Object.keys(rest).length + Number(recordSecrets.value);
  });

  /** A suite implies its mapping, so the two are never forced together. */
  function forceAccess(access: Forced['access']): void {
    Object.assign(forced, { access, suite: AUTOMATIC });
  }

  function forceSuite(suite: string, parameterId = forced.parameterId): void {
    Object.assign(forced, { access: AUTOMATIC, suite, parameterId });
  }

  function resetOptions(): void {
    Object.assign(forced, NOTHING_FORCED);
    recordSecrets.value = false;
  }

  return {
    chosenSource,
    source,
    isSpecimen,
    key,
    forced,
    choices,
    hiddenCount,
    recordSecrets,
    quirks,
    catalogue,
    forceAccess,
    forceSuite,
    resetOptions,
  };
});
