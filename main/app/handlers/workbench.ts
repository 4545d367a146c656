import { type BenchUpdate, workbenchContract } from '../../../shared/ipc/workbench';
import { LIMITS } from '../../../shared/limits';
import { toHex } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { readBounded } from '../../common/files';
import { STANDARDIZED_PARAMETERS } from '../../crypto/domain-parameters';
import { PACE_SUITES } from '../../crypto/suites';
import { documentOf } from '../../inspection/document';
import { judge } from '../../inspection/judge/judge';
import { portraitOf } from '../../inspection/pictures';
import type { ChipFiles, FileName } from '../../lds/files';
import { Bench, rowOf } from '../../station/bench';
import { parseTypedCommand } from '../../station/console';
import { inspect } from '../../station/inspect';
import { explainLog, openLog } from '../../station/log';
import { tryAll } from '../../station/try-all';
import { explain } from '../../trace/explain/explain';
import { decodeApdus } from '../../trace/explain/tree';
import { exportTrace, toText } from '../../trace/export/export';
import { redact } from '../../trace/export/redact';
import { exchangeLines } from '../../trace/export/text';
import { carriesPin, HEADER_DIGITS } from '../../trace/mask';
import { matcher } from '../../trace/search';
import { loadTrust } from '../../trust/load-trust';
import { handle } from '../engine/handle';
import { onEngineStop } from '../engine/lifetime';
import { readers } from '../engine/readers';
import { allowedSource } from '../engine/source';

const ROWS_EVERY_MS = 100;
const EXTENSIONS = { text: 'txt', json: 'json', pcapng: 'pcapng' };
const MAX_COPIED_EXCHANGES = 5000;

let bench = new Bench();
onEngineStop(() => bench.release());

async function replaceBench(next: Bench): Promise<Bench> {
  const previous = bench;
  bench = next;
  await previous.release();
  return next;
}

const exported = (redacted: boolean) => (redacted ? redact(bench.analysis) : bench.analysis);

/** Shows the holder and the portrait as they arrive. */
function previewer(send: (update: BenchUpdate) => void) {
  const files: ChipFiles = {};
  return (name: FileName, bytes: Uint8Array): void => {
    files[name] = bytes;
    if (name === 'DG1') send({ document: documentOf(files, new Date()) });
    if (name !== 'DG2') return;
    portraitOf(files).then(
      (portrait) => portrait && send({ portrait }),
      () => undefined,
    );
  };
}

export default handle(workbenchContract, {
  async catalogue(_nothing, { hideSimulator }) {
    return {
      suites: PACE_SUITES.map(({ name }) => name),
      parameters: STANDARDIZED_PARAMETERS.map(({ id, name }) => ({ id, name })),
      quirks: hideSimulator ? [] : (await import('../../simulator/quirks/catalogue')).listQuirks(),
    };
  },

  async read({ source, ...options }, context) {
    const { progress, signal } = context;
    const own = await replaceBench(new Bench());
    const timer = setInterval(() => own.sendRows(progress), ROWS_EVERY_MS);
    try {
      const { evidence, report, values, session } = await inspect({
        source: allowedSource(source, context),
        readers,
        options,
        trust: await loadTrust(),
        policy: { revocation: context.settings.revocation },
        keepOpen: true,
        signal,
        onProgress: (step) => progress({ progress: step }),
        onExchange: own.record,
        onFile: previewer(progress),
      });
      own.session = session;
      if (own !== bench || signal.aborted) await own.release();
      own.sendRows(progress);
      return await own.result(evidence, report, values);
    } finally {
      clearInterval(timer);
    }
  },

  async tryAll({ source, password }, context) {
    await bench.release();
    return tryAll({
      source: allowedSource(source, context),
      readers,
      password,
      signal: context.signal,
      onTrial: (trial, total) => context.progress({ trial, total }),
    });
  },

  async explain({ log, passphrase, ...request }, { pathOf, progress, settings }) {
    const own = await replaceBench(new Bench());
    const bytes =
      'file' in log
        ? await readBounded(pathOf(log.file), LIMITS.logBytes)
        : new TextEncoder().encode(log.text);
    const { analysis, evidence } = explainLog(await openLog(bytes, passphrase), request);
    const policy = { revocation: settings.revocation };
    const report = judge(evidence, { trust: await loadTrust(), policy, at: new Date() });
    own.show(analysis);
    own.sendRows(progress);
    return { ...(await own.result(evidence, report)), logFormat: analysis.format };
  },

  detail(index) {
    const call = bench.analysis.calls[index];
    if (!call) return null;
    return { apdus: decodeApdus(call), text: [...exchangeLines(explain(call))].join('\n') };
  },

  search(query) {
    const found = bench.analysis.calls.filter(matcher(query));
    return Uint32Array.from(found, ({ exchange }) => exchange.index);
  },

  async send(typed, { progress }) {
    const own = bench;
    const bytes = parseTypedCommand(typed);
    const response = await own.send(bytes).finally(() => own.sendRows(progress));
    const command = toHex(bytes);
    const masked = carriesPin(command);
    const latest = own.analysis.calls.at(-1);
    return {
      command: masked ? command.slice(0, HEADER_DIGITS) : command,
      response: toHex(response),
      masked,
      row: latest && rowOf(latest),
    };
  },

  save({ format, redacted }, { saveFile }) {
    const extension = EXTENSIONS[format];
    const name = `trace${redacted ? '-redacted' : ''}.${extension}`;
    const filters = [{ name: format, extensions: [extension] }];
    return saveFile({ name, filters }, exportTrace(exported(redacted), format));
  },

  text({ redacted }) {
    if (bench.analysis.calls.length <= MAX_COPIED_EXCHANGES) return toText(exported(redacted));
    throw new VidimusError(
      'too-long-to-copy',
      'The trace has too many exchanges for the clipboard.',
      'Export it as a file.',
    );
  },

  release: () => bench.release(),

  async clear() {
    await replaceBench(new Bench());
  },
});
