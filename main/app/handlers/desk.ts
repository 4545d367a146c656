import { deskContract, type ReadUpdate, type TrustHealth } from '../../../shared/ipc/desk';
import type { Report } from '../../../shared/report';
import type { Settings } from '../../../shared/settings';
import { toProblem, VidimusError } from '../../common/errors';
import { dataFolder } from '../../common/home';
import { documentOf } from '../../inspection/document';
import { portraitOf } from '../../inspection/pictures';
import type { ChipFiles, FileName } from '../../lds/files';
import { inspect } from '../../station/inspect';
import { Journal } from '../../station/journal';
import { journalEntry } from '../../station/journal-entry';
import { listEntries, summarise } from '../../trust/listing';
import { storeView } from '../../trust/load-trust';
import { readEntries, storePath } from '../../trust/store/read';
import { handle } from '../engine/handle';
import { desk } from '../engine/last-read';
import { readers } from '../engine/readers';
import { allowedSource } from '../engine/source';

const WARM_UP_DELAY_MS = 1000;
const journal = new Journal();

/** A cancelled read must let go of the reader before the next one takes it. */
let readerIsFree: Promise<unknown> = Promise.resolve();

/** Once, when the desk is idle after the start. A read that comes sooner warms the engine itself. */
const warmUpTimer = setTimeout(() => {
  void import('../../station/warm-up').then(({ warmUp }) => warmUp()).catch(() => undefined);
}, WARM_UP_DELAY_MS);

/** Shows the holder and the portrait while the rest of the chip is still being read. */
function preview(update: (update: ReadUpdate) => void) {
  const files: ChipFiles = {};
  let portrait: Promise<void> | undefined;
  return {
    onFile: (name: FileName, bytes: Uint8Array) => {
      files[name] = bytes;
      const document = name === 'DG1' || name === 'DG11' ? documentOf(files, new Date()) : null;
      if (document) update({ document });
      if (name !== 'DG2') return;
      portrait = portraitOf(files).then(
        (picture) => update({ portrait: picture }),
        (error: unknown) => update({ portraitProblem: toProblem(error) }),
      );
    },
    finished: () => portrait,
  };
}

async function record(report: Report, settings: Settings): Promise<void> {
  await journal.append(journalEntry(report, settings, new Date()));
  await journal.prune(settings.journalRetentionDays);
}

function trustHealth(): TrustHealth {
  const entries = readEntries(storePath(dataFolder()), { signers: false });
  const countries = summarise(listEntries(entries, new Date()));
  return {
    hasAnchors: countries.some(({ counts }) => counts.csca > 0),
    staleCountries: countries.filter((it) => it.revocation === 'stale').map((it) => it.country),
  };
}

export default handle(deskContract, {
  async read({ source, password }, context) {
    clearTimeout(warmUpTimer);
    const { signal, settings, progress: update } = context;
    const { onFile, finished } = preview(update);
    const reading = readerIsFree.then(() =>
      inspect({
        source: allowedSource(source, context),
        readers,
        options: { password },
        trust: storeView(),
        policy: { revocation: settings.revocation },
        signal,
        onProgress: (progress) => update({ progress }),
        onFile,
      }),
    );
    readerIsFree = reading.then(
      () => undefined,
      () => undefined,
    );

    const { evidence, report } = await reading;
    if (!signal.aborted) desk.lastRead = { evidence, report };
    update({ report });
    await record(report, settings).catch((error: unknown) => {
      update({ journalProblem: toProblem(error) });
    });
    await finished();
    return undefined;
  },

  forget() {
    delete desk.lastRead;
  },

  async save({ passphrase }, { saveFile }) {
    const evidence = desk.lastRead?.evidence;
    if (!evidence) {
      throw new VidimusError(
        'nothing-to-save',
        'There is no read to save.',
        'Read the document again.',
      );
    }
    const { encodeInspection } = await import('../../inspection/saved/saved-inspection');
    const name = `inspection-${new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-')}.vidimus`;
    const filters = [{ name: 'Vidimus', extensions: ['vidimus'] }];
    return saveFile({ name, filters }, await encodeInspection(evidence, { passphrase }));
  },

  async prepare(_input, { settings }) {
    // A journal that cannot be written is reported with the read that it misses.
    await journal.prune(settings.journalRetentionDays).catch(() => undefined);
    return trustHealth();
  },
});
