import type { Call } from '../../shared/ipc/wire';
import { VidimusError } from '../common/errors';
import { writeAtomic } from '../common/files';
import { badRequest, RunningCalls, type Server } from './dispatch';
import type { Services } from './engine/handle';
import { stopEngine } from './engine/lifetime';
import type { CallSetting, Errand, FromEngine, ToEngine } from './engine/messages';
import { unsealPath } from './seal';

// The utility process in which all reading, parsing and judging happens, so that none of it can
// block or crash the main process.

const SERVERS = new Map<string, () => Promise<{ default: Server<Services> }>>([
  ['desk', () => import('./handlers/desk')],
  ['journal', () => import('./handlers/journal')],
  ['specimens', () => import('./handlers/specimens')],
  ['readers', () => import('./handlers/readers')],
  ['verify', () => import('./handlers/verify')],
  ['trust', () => import('./handlers/trust')],
  ['workbench', () => import('./handlers/workbench')],
  ['id-card', () => import('./handlers/id-card')],
  ['credentials', () => import('./handlers/credentials')],
]);

const post = (message: FromEngine) => process.parentPort.postMessage(message);
const calls = new RunningCalls((reply) => post({ kind: 'reply', reply }));

type ErrandDone = Extract<ToEngine, { kind: 'errand-done' }>;
const errands = new Map<number, (answer: ErrandDone) => void>();
let lastErrand = 0;

async function askMain(errand: Errand): Promise<unknown> {
  const id = ++lastErrand;
  const { value, problem } = await new Promise<ErrandDone>((resolve) => {
    errands.set(id, resolve);
    post({ kind: 'errand', id, errand });
  });
  errands.delete(id);
  if (problem) throw new VidimusError(problem.code, problem.message, problem.remedy);
  return value;
}

function servicesFor({ sealKey, ...configuration }: CallSetting): Services {
  return {
    ...configuration,
    pathOf: (file) => unsealPath(file, sealKey),
    printPdf: async (html) => (await askMain({ kind: 'pdf', html })) as Uint8Array,
    async saveFile(options, content) {
      const path = (await askMain({ kind: 'save-path', options })) as string | null;
      if (path !== null) await writeAtomic(path, content);
      return path;
    },
  };
}

function answer(call: Call, setting: CallSetting): Promise<void> {
  return calls.run(call.id, async (context) => {
    const load = SERVERS.get(call.contract);
    if (!load) throw badRequest(call, 'there is no such contract');
    if (call.contract === 'workbench' && setting.hideWorkbench) {
      throw badRequest(call, 'the policy hides the workbench');
    }
    return (await load()).default(call, { ...servicesFor(setting), ...context });
  });
}

process.parentPort.on('message', ({ data }) => {
  const message = data as ToEngine;
  if (message.kind === 'call') void answer(message.call, message.setting);
  else if (message.kind === 'cancel') calls.cancel(message.id);
  else if (message.kind === 'errand-done') errands.get(message.id)?.(message);
  else void stopEngine();
});
