import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { PickedFile } from '../../shared/ipc/files';
import type { TrustContract, TrustPage } from '../../shared/ipc/trust';
import type {
  ImportProgress,
  ImportReport,
  NewRoot,
  TrustChange,
  TrustDetail,
  TrustExport,
  TrustKind,
} from '../../shared/trust';
import { connect } from '../frame/ipc';
import { notify } from '../frame/notices';
import { useTask } from '../frame/task';
import { t } from './messages';

const api = connect<TrustContract>('trust');

export const useTrust = defineStore('trust', () => {
  const country = ref<string>();
  const kind = ref<TrustKind | 'all'>('all');
  const search = ref('');
  const attention = ref(false);
  const page = shallowRef<TrustPage>();
  const detail = shallowRef<TrustDetail>();
  const selectedId = ref<string>();

  const browsing = useTask();
  const showing = useTask();
  const changing = useTask();
  const importing = useTask();

  const progress = shallowRef<ImportProgress>();
  const roots = shallowRef<NewRoot[]>([]);
  const report = shallowRef<ImportReport>();
  const proposal = shallowRef<TrustChange>();
  const exported = shallowRef<TrustExport>();

  async function browse(): Promise<void> {
    const filter = {
      country: country.value,
      kind: kind.value === 'all' ? undefined : kind.value,
      search: search.value,
      attention: attention.value,
    };
    page.value = (await browsing.run(() => api.browse(filter))) ?? page.value;
    if (!page.value?.countries.some((it) => it.country === country.value))
      country.value = undefined;
  }
  watch([country, kind, search, attention], async () => {
    await browse();
    if (!page.value?.rows.some(({ id }) => id === selectedId.value)) await select(undefined);
  });

  async function select(id: string | undefined): Promise<void> {
    selectedId.value = id;
    const shown = id === undefined ? undefined : await showing.run(() => api.show({ id }));
    if (selectedId.value === id) detail.value = shown;
  }

  async function refresh(): Promise<void> {
    await Promise.all([browse(), select(selectedId.value)]);
  }

  async function importFiles(files: PickedFile[]): Promise<void> {
    if (files.length === 0 || importing.busy) return;
    progress.value = { phase: 'reading', done: 0, total: 0 };
    report.value = await importing.run((signal) =>
      api.import(
        { files },
        {
          signal,
          onProgress(event) {
            if ('roots' in event) roots.value = event.roots;
            else progress.value = event;
          },
        },
      ),
    );
    roots.value = [];
    progress.value = undefined;
    await refresh();
  }

  async function confirmRoots(fingerprints: string[]): Promise<void> {
    roots.value = [];
    await api.confirm({ fingerprints });
  }

  async function propose(action: TrustChange['action'], id: string): Promise<void> {
    proposal.value = await changing.run(() => api.preview({ action, id }));
  }

  async function carryOut({ action, id }: TrustChange): Promise<void> {
    const done = await changing.run(() => api.change({ action, id }));
    proposal.value = undefined;
    if (!done) return;
    notify(t(`${action}.done`));
    if (action === 'remove') selectedId.value = undefined;
    await refresh();
  }

  async function exportStore(): Promise<void> {
    exported.value = (await changing.run(() => api.export())) ?? undefined;
  }

  return {
    ...{ country, kind, search, attention, page, detail, selectedId },
    ...{ browsing, showing, changing, importing, progress, roots, report, proposal, exported },
    ...{ refresh, select, importFiles, confirmRoots, propose, carryOut, exportStore },
  };
});
