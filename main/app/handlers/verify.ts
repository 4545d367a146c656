import { type BatchRow, type OpenedItem, verifyContract } from '../../../shared/ipc/verify';
import { toProblem, VidimusError } from '../../common/errors';
import { type Verified, verifyPaths } from '../../inspection/batch/verify';
import { portraitOf } from '../../inspection/pictures';
import { exportReports, MOST_PORTRAITS, type Reported } from '../../inspection/reports/export';
import { imageFiles } from '../../lds/file-images';
import { decodeFiles } from '../../lds/tree/decode';
import { loadTrust } from '../../trust/load-trust';
import { handle } from '../engine/handle';

const PROGRESS_MS = 100;

let batch: (Reported & Pick<Verified, 'again'>)[] = [];
let opened: Reported | undefined;

export default handle(verifyContract, {
  async run({ files, at, passphrase }, { pathOf, progress, settings, signal }) {
    const items: typeof batch = (batch = []);
    opened = undefined;
    const results = verifyPaths(files.map(pathOf), {
      trust: await loadTrust(),
      policy: { revocation: settings.revocation },
      at: at ? new Date(at) : new Date(),
      passphrase: () => Promise.resolve(passphrase),
      signal,
    });
    let rows: BatchRow[] = [];
    let told = performance.now();
    for await (const verified of results) {
      const { report, evidence, again, remaining } = verified;
      rows.push(rowOf(verified, items.length));
      items.push({
        report,
        again,
        files: items.length < MOST_PORTRAITS ? evidence?.files : undefined,
      });
      if (performance.now() - told < PROGRESS_MS) continue;
      progress({ rows, remaining });
      [rows, told] = [[], performance.now()];
    }
    progress({ rows, remaining: 0 });
    return undefined;
  },

  async open({ index }) {
    let item: Reported | undefined = batch[index];
    // Its files may have changed on the disk, so what is shown is judged again with them.
    if (item && !item.files) {
      const judged = await batch[index]?.again();
      item = judged && { report: judged.report, files: judged.evidence?.files };
    }
    if (!item) throw gone();
    opened = item;
    const { report, files = {} } = item;
    const portrait = await portraitOf(files).then(
      (picture): Partial<OpenedItem> => ({ portrait: picture }),
      (error: unknown) => ({ portraitProblem: toProblem(error) }),
    );
    return {
      ...portrait,
      report,
      files: decodeFiles(files),
      images: [...imageFiles(files).keys()],
    };
  },

  async export({ format, scope, personalData }, { saveFile, language }) {
    const entries = scope === 'batch' ? batch : opened ? [opened] : [];
    if (entries.length === 0) throw gone();
    const content = await exportReports(entries, format, { personalData, language });
    const extension = format === 'json' && entries.length > 1 ? 'jsonl' : format;
    const filters = [{ name: format.toUpperCase(), extensions: [extension] }];
    return saveFile({ name: `vidimus-report.${extension}`, filters }, content);
  },

  saveImage({ name }, { saveFile }) {
    const image = imageFiles(opened?.files ?? {}).get(name);
    if (!image) throw gone();
    return saveFile({ name }, image);
  },

  clear() {
    [batch, opened] = [[], undefined];
  },
});

function rowOf({ report, evidence }: Verified, index: number): BatchRow {
  const { source = '', result, specimen, headlineMessage, document, signer, problem } = report;
  return {
    index,
    source,
    result,
    specimen,
    headline: headlineMessage,
    holder: [document?.surname, document?.givenNames].filter(Boolean).join(', '),
    issuingState: document?.issuingState ?? /\bC=(\w\w)\b/.exec(signer?.issuer ?? '')?.[1] ?? '',
    ...(!evidence && { problem }),
  };
}

function gone(): VidimusError {
  return new VidimusError(
    'result-gone',
    'That result is no longer there.',
    'Verify the files again.',
  );
}
