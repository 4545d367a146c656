import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { Password, Trial } from '../../shared/inspection';
import type { BenchResult, BenchUpdate, LogInput, TraceRow } from '../../shared/ipc/workbench';
import { parseKeyInput } from '../../shared/mrz-input';
import type { Problem } from '../../shared/problem';
import type { CallOptions } from '../frame/ipc';
import { useTask } from '../frame/task';
import { passwordOf } from '../inspection/key';
import { say } from '../inspection/say';
import { api } from './api';
import { t } from './messages';
import { useSetup } from './setup';

export type Tab = 'result' | 'trace' | 'timeline' | 'infos' | 'suites' | 'walk' | 'console';

export interface ConsoleEntry {
  command: string;
  response: string;
  masked: boolean;
  row: TraceRow | undefined;
}

const NO_SECRETS = { key: '', keys: '', passphrase: '', document: 0 };

/** The read or the log that the workbench shows. */
export const useBench = defineStore('workbench', () => {
  const setup = useSetup();
  const task = useTask();
  const tab = ref<Tab>('result');
  const rows = shallowRef<TraceRow[]>([]);
  const selectedIndex = ref<number>();
  const filter = reactive({ query: '', step: '', faultsOnly: false });
  const result = shallowRef<BenchResult>();
  /** What has arrived of a read that has no verdict yet. */
  const preview = shallowRef<Omit<BenchUpdate, 'rows'>>({});
  const channelOpen = ref(false);
  const history = shallowRef<ConsoleEntry[]>([]);

  const log = shallowRef<LogInput>();
  const logSecrets = reactive({ ...NO_SECRETS });

  const trialTask = useTask();
  const trials = shallowRef<Trial[]>([]);
  const trialCount = ref(0);

  const isEmpty = computed(() => !task.busy && !result.value && rows.value.length === 0);
  const isBusy = computed(() => task.busy || trialTask.busy);

  // The key that opened one document is not tried on the next.
  watch(
    () => setup.chosenSource,
    () => {
      if (result.value?.access.protocol) setup.key = '';
    },
  );

  function update({ rows: arrived, ...rest }: BenchUpdate): void {
    const [first] = arrived ?? [];
    if (arrived && first) rows.value = rows.value.slice(0, first.index).concat(arrived);
    else preview.value = { ...preview.value, ...rest };
  }

  function forget(): void {
    trialTask.cancel();
    rows.value = [];
    history.value = [];
    preview.value = {};
    result.value = selectedIndex.value = undefined;
    channelOpen.value = false;
    Object.assign(filter, { query: '', step: '', faultsOnly: false });
  }

  /** Counts the runs, so that one that was replaced cannot write into the next. */
  let runs = 0;

  async function show(work: (options: CallOptions<BenchUpdate>) => Promise<BenchResult>) {
    const run = ++runs;
    forget();
    const onProgress = (news: BenchUpdate) => run === runs && update(news);
    const shown = await task.run((signal) => work({ signal, onProgress }));
    if (!shown || run !== runs) return;
    result.value = shown;
    channelOpen.value = shown.channelOpen;
    selectedIndex.value = shown.diagnosis?.index ?? selectedIndex.value ?? 0;
  }

  /** Undefined, with the reason shown, if there is text that is no key. */
  function keyIn(text: string, into: typeof task): { password?: Password } | undefined {
    const password = passwordOf(text);
    if (password || text.trim() === '') return { password };
    into.problem = unreadableKey(text);
    return undefined;
  }

  async function read(given?: Password): Promise<void> {
    const { source, choices, recordSecrets } = setup;
    const key = given ? { password: given } : keyIn(setup.key, task);
    if (!source || !key) return;
    closeLog();
    await show((options) => api.read({ source, choices, recordSecrets, ...key }, options));
  }

  async function tryAll(): Promise<void> {
    const { source } = setup;
    const key = keyIn(setup.key, trialTask);
    if (!source || !key) return;
    trials.value = [];
    trialCount.value = 0;
    channelOpen.value = false;
    const onProgress = ({ trial, total }: { trial: Trial; total: number }) => {
      trials.value = [...trials.value, trial];
      trialCount.value = total;
    };
    await trialTask.run((signal) => api.tryAll({ source, ...key }, { signal, onProgress }));
  }

  async function explainLog(): Promise<void> {
    const [input, key] = [log.value, keyIn(logSecrets.key, task)];
    if (!input || !key) return;
    const { keys, passphrase, document } = logSecrets;
    const request = {
      log: input,
      keys,
      ...key,
      ...(passphrase && { passphrase }),
      ...(document > 0 && { document }),
    };
    await show((options) => api.explain(request, options));
  }

  function closeLog(): void {
    log.value = undefined;
    trials.value = [];
    Object.assign(logSecrets, NO_SECRETS);
  }

  async function openLog(input: LogInput): Promise<void> {
    closeLog();
    log.value = input;
    tab.value = 'trace';
    await explainLog();
  }

  async function release(): Promise<void> {
    channelOpen.value = false;
    await api.release();
  }

  async function clear(): Promise<void> {
    runs++;
    task.cancel();
    task.problem = trialTask.problem = null;
    forget();
    closeLog();
    setup.key = '';
    tab.value = 'result';
    await api.clear();
  }

  function showExchange(index: number): void {
    Object.assign(filter, { query: '', step: '', faultsOnly: false });
    selectedIndex.value = index;
    tab.value = 'trace';
  }

  return {
    task,
    tab,
    rows,
    selectedIndex,
    filter,
    result,
    preview,
    channelOpen,
    history,
    log,
    logSecrets,
    trialTask,
    trials,
    trialCount,
    isEmpty,
    isBusy,
    update,
    read,
    tryAll,
    explainLog,
    openLog,
    release,
    clear,
    showExchange,
  };
});

function unreadableKey(text: string): Problem {
  const input = parseKeyInput(text);
  const message = input.kind === 'incomplete' ? say(input.message) : '';
  return { code: 'incomplete-key', message, remedy: t('keyRemedy') };
}
