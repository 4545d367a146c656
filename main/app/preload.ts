import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { PickedFile } from '../../shared/ipc/files';
import { type Bridge, CHANNELS, type Reply } from '../../shared/ipc/wire';

/** Electron 25 has `File.path` and no `webUtils`; current ones have it the other way round. */
function pathOf(file: File): string {
  const utilities = webUtils as typeof webUtils | undefined;
  if (utilities) return utilities.getPathForFile(file);
  // The prototype's getter refuses anything but a real File, whatever properties the page adds.
  return Reflect.get(File.prototype, 'path', file) as string;
}

const bridge: Bridge<File> = {
  call: (call) => ipcRenderer.send(CHANNELS.call, call),
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onReply(listener) {
    ipcRenderer.on(CHANNELS.reply, (_event, reply: Reply) => listener(reply));
  },
  admit: (files) =>
    ipcRenderer.invoke(CHANNELS.drop, files.map(pathOf).filter(Boolean)) as Promise<PickedFile[]>,
};

contextBridge.exposeInMainWorld('vidimus', bridge);
