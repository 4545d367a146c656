import { trustContract } from '../../../shared/ipc/trust';
import { TrustWorker } from '../../trust/background/trust-worker';
import { handle } from '../engine/handle';
import { onEngineStop } from '../engine/lifetime';

const browser = new TrustWorker();
onEngineStop(() => browser.stop());

let answerImport: ((fingerprints: string[]) => void) | undefined;

export default handle(trustContract, {
  browse: (filter) => browser.run('browse', filter),
  show: ({ id }) => browser.run('show', id),
  preview: (change) => browser.run('preview', change),
  change: (change) => browser.run('change', change),
  confirm: ({ fingerprints }) => answerImport?.(fingerprints),

  async import({ files }, { pathOf, progress, signal }) {
    // An import has its own thread, so that it can be cancelled and the store browsed meanwhile.
    const importer = new TrustWorker();
    let saving = false;
    signal.addEventListener('abort', () => {
      if (!saving) importer.stop();
    });
    try {
      return await importer.run('import', files.map(pathOf), {
        onProgress(step) {
          saving = step.phase === 'saving';
          progress(step);
        },
        confirm: (roots) =>
          new Promise((resolve) => {
            answerImport = resolve;
            progress({ roots });
          }),
      });
    } finally {
      importer.stop();
    }
  },

  async export(_input, { saveFile }) {
    const { content, ...facts } = await browser.run('export', undefined);
    const name = `vidimus-trust-${new Date().toISOString().slice(0, 10)}.json`;
    const path = await saveFile(
      { name, filters: [{ name: 'JSON', extensions: ['json'] }] },
      content,
    );
    return path === null ? null : { path, ...facts };
  },
});
