import type { Contract } from '../../../shared/ipc/contract';
import type { FileFilter, PickedFile } from '../../../shared/ipc/files';
import type { Language } from '../../../shared/countries';
import type { Configuration } from '../../../shared/settings';
import { type Handlers, serve, type Server } from '../dispatch';

export interface SaveOptions {
  /** The file name to suggest. */
  name: string;
  filters?: FileFilter[];
}

/** What a handler gets beside `signal` and `progress`. */
export interface Services extends Configuration {
  language: Language;
  /** Throws `bad-request` unless the user chose or dropped this very file or folder. */
  pathOf: (file: PickedFile) => string;
  /** Asks where to save and writes atomically. Gives the path, or null if the user cancels. */
  saveFile: (options: SaveOptions, content: Uint8Array | string) => Promise<string | null>;
  /** Prints self-contained HTML to A4, with scripts and network off. */
  printPdf: (html: string) => Promise<Uint8Array>;
}

/** The default export of each file in `handlers/`. */
export function handle<C extends Contract>(
  contract: C,
  handlers: Handlers<C, Services>,
): Server<Services> {
  return serve(contract, handlers);
}
