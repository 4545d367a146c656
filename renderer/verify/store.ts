import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { PickedFile } from '../../shared/ipc/files';
import type { BatchRow, OpenedItem, VerifyContract } from '../../shared/ipc/verify';
import { connect } from '../frame/ipc';
import { notify } from '../frame/notices';
import { useTask } from '../frame/task';
import { t } from './messages';

const api = connect<VerifyContract>('verify');

export type Format = Parameters<typeof api.export>[0]['format'];

export const useVerify = defineStore('verify', () => {
  const files = shallowRef<PickedFile[]>([]);
  const rows = shallowRef<BatchRow[]>([]);
  const remaining = ref(0);
  const cancelled = ref(false);
  const selected = shallowRef<BatchRow | null>(null);
  const opened = shallowRef<OpenedItem | null>(null);
  /** An ISO date, or empty for now. */
  const day = ref('');
  /** The day that the results are for. Half-typed years do not count. */
  const judgedOn = computed(() => (/^[12]\d{3}-\d\d-\d\d$/.test(day.value) ? day.value : ''));
  const [running, opening, saving] = [useTask(), useTask(), useTask()];
  let passphrase: string | undefined;

  const locked = computed(() =>
    rows.value.filter((row) => row.problem?.code.includes('passphrase')),
  );

  function reset(): void {
    opening.cancel();
    opening.problem = saving.problem = null;
    rows.value = [];
    selected.value = opened.value = null;
    remaining.value = 0;
    cancelled.value = false;
  }

  /** Judges the same files anew, against the trust store as it is now. */
  async function again(secret = passphrase): Promise<void> {
    if (files.value.length === 0) return;
    passphrase = secret;
    reset();
    const at = judgedOn.value ? `${judgedOn.value}T12:00:00Z` : undefined;
    const finished = await running.run(async (signal) => {
      await api.run(
        { files: files.value, at, passphrase },
        {
          signal,
          onProgress(progress) {
            if (signal.aborted) return;
            rows.value = rows.value.concat(progress.rows);
            remaining.value = progress.remaining;
          },
        },
      );
      return !signal.aborted;
    });
    const [only] = rows.value;
    if (finished && only && rows.value.length === 1) await open(only);
  }

  async function verify(picked: PickedFile[]): Promise<void> {
    if (picked.length === 0) return;
    files.value = picked;
    passphrase = undefined;
    await again();
  }

  function cancel(): void {
    cancelled.value = true;
    running.cancel();
  }

  async function open(row: BatchRow): Promise<void> {
    selected.value = row;
    if (row.problem) return;
    opened.value =
      (await opening.run((signal) => api.open({ index: row.index }, { signal }))) ?? null;
  }

  async function save(write: () => Promise<string | null>): Promise<void> {
    const path = await saving.run(write);
    if (path) notify(t('saved', { path }));
  }

  function exportAs(format: Format, personalData: boolean): Promise<void> {
    const scope = opened.value ? 'opened' : 'batch';
    return save(() => api.export({ format, scope, personalData }));
  }

  async function clear(): Promise<void> {
    running.cancel();
    running.problem = null;
    files.value = [];
    passphrase = undefined;
    reset();
    await api.clear();
  }

  return {
    files,
    rows,
    remaining,
    cancelled,
    selected,
    opened,
    day,
    judgedOn,
    locked,
    running,
    opening,
    saving,
    verify,
    again,
    cancel,
    open,
    exportAs,
    saveImage: (name: string) => save(() => api.saveImage({ name })),
    clear,
  };
});
