import { type BrowserWindow, dialog, ipcMain, type IpcMainInvokeEvent } from 'electron';
import * as z from 'zod/mini';
import { CHANNELS, type Reply } from '../../shared/ipc/wire';
import { RunningCalls } from './dispatch';
import { EngineProcess } from './engine-process';
import type { Errand } from './engine/messages';
import { printPdf } from './pdf';
import { ORIGIN } from './security';
import type { Shell } from './shell';

const callSchema = z.object({
  id: z.string(),
  contract: z.string(),
  request: z.string(),
  input: z.unknown(),
});
const pathsSchema = z.array(z.string());

/** Routes the window's calls to the shell or to the engine, and ignores every other sender. */
export function connectWindow(window: BrowserWindow, shell: Shell): EngineProcess {
  const contents = window.webContents;
  const open = new Set<string>();

  function reply(message: Reply): void {
    if (message.kind !== 'progress') open.delete(message.id);
    if (!contents.isDestroyed()) contents.send(CHANNELS.reply, message);
  }

  async function runErrand(errand: Errand): Promise<unknown> {
    if (errand.kind === 'pdf') return printPdf(errand.html);
    const { name, filters = [] } = errand.options;
    const answer = await dialog.showSaveDialog(window, {
      defaultPath: name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_'),
      filters,
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    return answer.canceled ? null : answer.filePath;
  }

  const shellCalls = new RunningCalls(reply);
  const engine = new EngineProcess(reply, runErrand);

  function cancel(id: string): void {
    shellCalls.cancel(id);
    engine.cancel(id);
  }

  const isFromWindow = ({
    sender,
    senderFrame,
  }: Pick<IpcMainInvokeEvent, 'sender' | 'senderFrame'>) =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(`${ORIGIN}/`);

  ipcMain.on(CHANNELS.call, (event, message) => {
    const call = callSchema.safeParse(message).data;
    if (!isFromWindow(event) || !call || open.has(call.id)) return;
    open.add(call.id);
    if (call.contract !== 'shell') engine.call(call, shell.callSetting);
    else void shellCalls.run(call.id, (context) => shell.answer(call, { ...context, window }));
  });
  ipcMain.on(CHANNELS.cancel, (event, id) => {
    if (isFromWindow(event) && typeof id === 'string') cancel(id);
  });
  ipcMain.handle(CHANNELS.drop, (event, paths) =>
    isFromWindow(event) ? shell.seal(pathsSchema.parse(paths)) : [],
  );
  // A page that is gone waits for nothing.
  contents.on('did-navigate', () => open.forEach(cancel));
  return engine;
}
