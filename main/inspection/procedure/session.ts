import type { InspectionOptions, Progress } from '../../../shared/inspection';
import type { Exchange, ProtocolName } from '../../../shared/trace';
import { equalBytes } from '../../common/bytes';
import { hasCode, VidimusError } from '../../common/errors';
import { type Random, systemRandom } from '../../common/random';
import type { PasswordKind } from '../../crypto/password';
import type { ProtocolContext } from '../../eac/context';
import type { Channel, Command, Response } from '../../iso7816/apdu';
import { CardChannel } from '../../iso7816/card-channel';
import type { CardLink } from '../../iso7816/card-link';
import type { FileAddress } from '../../iso7816/file-commands';
import { FileReader, type FileResult } from '../../iso7816/file-reader';
import { isError } from '../../iso7816/status';
import { fileNamed, type FileName } from '../../lds/files';
import type { CvCertificate } from '../../pki/cv-certificate';
import { Recorder } from '../../trace/recorder';
import type { TerminalCredential } from '../../trust/credentials/credential';
import { emptyEvidence, type Evidence } from '../evidence';
import { ahead } from './ahead';
import { watchedLink, type WatchOptions } from './watched-link';

/** What the station has for Terminal Authentication. */
export interface Terminal {
  credentials: readonly TerminalCredential[];
  /** Further CVCA, link and DV certificates. */
  certificates?: readonly CvCertificate[];
}

export interface SessionOptions extends InspectionOptions, WatchOptions {
  origin?: 'reader' | 'simulator' | undefined;
  /** Called only for a chip that has something to unlock. */
  terminal?: (() => Promise<Terminal>) | undefined;
  random?: Random | undefined;
  now?: Date | undefined;
  /** Given the evidence so far, when a slow command has just gone out. */
  whileChipIsBusy?: ((evidence: Evidence) => void) | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Called again with the same index once the plain form is known. */
  onExchange?: ((exchange: Exchange) => void) | undefined;
  /** Called once for each file, as soon as it has come and before anything has verified it. */
  onFile?: ((name: FileName, bytes: Uint8Array) => void) | undefined;
}

/** Enough for a chip that ends secure messaging over every file that it lacks. */
const MAX_RESTORES = 96;

/**
 * The conversation with one chip, and the evidence so far. When an error ends secure messaging, it
 * repeats the steps that had established it. Those read files again, and a chip whose answer
 * differs is not the same chip.
 */
export class Session {
  readonly evidence: Evidence;
  readonly recorder: Recorder;
  readonly channel: CardChannel;
  readonly files: FileReader;
  readonly random: Random;
  readonly now: Date;

  private established: (() => Promise<unknown>)[] = [];
  private lost: Error | undefined;
  private restoring = false;
  private isOutside = false;
  private restores = 0;

  constructor(
    link: CardLink,
    readonly options: SessionOptions,
  ) {
    this.random = options.random ?? systemRandom;
    this.now = options.now ?? new Date();
    this.recorder = new Recorder(watchedLink(link, options), options);
    this.channel = new CardChannel(this.recorder, {
      shortOnly: options.choices?.apduLength === 'short',
      onPlain: this.recorder.notePlain,
      tolerate: this.tolerate,
    });
    this.files = new FileReader(this.channel, {
      restore: (cause) => this.restore(cause),
      onProgress: (read, total) =>
        options.onProgress?.({ step: this.step, bytes: { read, total } }),
    });
    const evidence = emptyEvidence(options.origin ?? 'reader', this.now);
    this.evidence = { ...evidence, trace: this.recorder.exchanges };
  }

  get step(): string {
    return this.recorder.step;
  }

  /** Another card may lie there by now, and a PIN would use up one of its tries. */
  get restorable(): boolean {
    const password = this.evidence.access?.password;
    return password !== 'pin' && password !== 'puk';
  }

  /** Names the exchanges that follow. */
  readonly begin = (step: string): void => {
    this.recorder.step = step;
    this.options.onProgress?.({ step });
  };

  /** Each kind is listed once, with its latest detail. */
  readonly tolerate = (id: string, detail: string): void => {
    const known = this.evidence.tolerances.find((tolerance) => tolerance.id === id);
    if (known) known.detail = detail;
    else this.evidence.tolerances.push({ id, detail });
  };

  /** The next command will keep the chip or the link busy for long. */
  expectWait(): void {
    const { whileChipIsBusy } = this.options;
    if (whileChipIsBusy) ahead(() => whileChipIsBusy(this.evidence));
  }

  /** For one run of a protocol. */
  context(protocol: ProtocolName, password: PasswordKind = 'pin'): ProtocolContext {
    const { recorder } = this;
    return {
      random: this.random,
      observe:
        protocol === 'PACE' ? recorder.observer(protocol, password) : recorder.observer(protocol),
      step: this.begin,
      tolerate: ({ id, detail }) => this.tolerate(id, detail),
    };
  }

  /** Resets the chip, and forgets how the session was established. */
  async startOver(): Promise<void> {
    this.established = [];
    this.lost = undefined;
    await this.channel.reset();
  }

  /** Adds a step, which has just succeeded, to those that restore the session. */
  onRestore(step: () => Promise<unknown>): void {
    this.established.push(step);
  }

  /** The session is restored when it is next needed. */
  markLost(cause: Error): void {
    this.lost = cause;
  }

  async ready(): Promise<void> {
    if (this.lost) await this.restore(this.lost);
  }

  /** Establishes the session afresh. */
  renew(): Promise<void> {
    return this.restore(sessionClosed());
  }

  /** Resets the chip for `work`, which finds it in the master file and without a session. */
  async outside(work: () => Promise<unknown>): Promise<void> {
    this.lost = undefined;
    await this.channel.reset();
    this.isOutside = true;
    await work();
    this.isOutside = false;
    this.markLost(sessionClosed());
  }

  /** Runs `work`, and once more in a restored session if it lost this one. */
  async attempt<T>(work: () => Promise<T>): Promise<T> {
    for (let retried = false; ; retried = true) {
      await this.ready();
      try {
        return await work();
      } catch (error) {
        if (!endsSession(error) || this.restoring) throw error;
        this.markLost(error);
        if (retried) throw error;
      }
    }
  }

  /** Sends a command that the chip may refuse. An unprotected error counts if it comes twice. */
  async ask(command: Command): Promise<Response> {
    try {
      return await this.persist(
        () => this.channel.send(command),
        ({ sw }) => isError(sw),
      );
    } catch (error) {
      if (!hasCode(error, 'session-ended') || !this.lost) throw error;
      return { data: new Uint8Array(), sw: error.statusWord ?? 0 };
    }
  }

  /**
   * For a run of commands that belong together. An unprotected error comes back as the answer to
   * that command and to all after it, and the session is restored when it is next needed.
   */
  async sequence(): Promise<Channel & { readonly ended: boolean }> {
    await this.ready();
    let last: Response | undefined;
    const send = async (command: Command) => {
      try {
        return last ?? (await this.channel.send(command));
      } catch (error) {
        if (error instanceof VidimusError) this.markLost(error);
        if (!hasCode(error, 'session-ended')) throw error;
        return (last = { data: new Uint8Array(), sw: error.statusWord ?? 0 });
      }
    };
    return {
      send,
      get ended() {
        return last !== undefined;
      },
    };
  }

  /** Adds the file, or the chip's refusal, to the evidence. Throws `chip-changed`. */
  async read(name: FileName, address?: Partial<FileAddress>): Promise<Uint8Array | undefined> {
    return this.keep(name, await this.fetch(name, address));
  }

  fetch(name: FileName, address?: Partial<FileAddress>): Promise<FileResult> {
    const read = () => {
      this.begin(`Read ${name}`);
      return this.files.read({ ...addressOf(name), ...address });
    };
    return this.persist(read, (result) => 'refusal' in result);
  }

  keep(name: FileName, result: FileResult): Uint8Array | undefined {
    const { files, refusedFiles } = this.evidence;
    const before = files[name];
    if ('refusal' in result) {
      if (before) throw this.chipChanged(name);
      refusedFiles[name] = result.refusal;
      return undefined;
    }
    if (before ? !equalBytes(before, result.bytes) : name in refusedFiles) {
      throw this.chipChanged(name);
    }
    files[name] = result.bytes;
    if (!before) this.options.onFile?.(name, result.bytes);
    return result.bytes;
  }

  /** Without secure messaging, nothing tells a refusal from a chip that was reset unnoticed. */
  private async persist<T>(work: () => Promise<T>, isRefusal: (result: T) => boolean): Promise<T> {
    const result = await this.attempt(work);
    const inPlain = this.evidence.access?.protocol === 'none' && !this.restoring && !this.isOutside;
    if (!inPlain || !isRefusal(result)) return result;
    await this.renew();
    return this.attempt(work);
  }

  private chipChanged(name: FileName): VidimusError {
    // Neither answer can be taken for the document's.
    Reflect.deleteProperty(this.evidence.files, name);
    Reflect.deleteProperty(this.evidence.refusedFiles, name);
    return chipChanged(`The chip gave two different answers for ${name}.`);
  }

  private async restore(cause: Error): Promise<void> {
    if (!this.restorable || this.restoring || ++this.restores > MAX_RESTORES) throw cause;

    const { step } = this;
    this.restoring = true;
    this.lost = undefined;
    try {
      await this.channel.reset();
      for (const repeat of this.established) await repeat();
    } catch (error) {
      this.lost = cause;
      if (!hasCode(error, 'wrong-password')) throw error;
      throw chipChanged('The chip refused the password that had opened it a moment before.');
    } finally {
      this.restoring = false;
    }
    if (endsSession(cause)) {
      this.tolerate('session-restored', `The session ended during "${step}" and was opened again.`);
    }
    this.begin(step);
  }
}

export function addressOf(name: FileName): FileAddress {
  const file = fileNamed(name);
  if (!file) throw new RangeError(`The standards define no ${name}.`);
  return file;
}

function endsSession(error: unknown): error is VidimusError {
  return hasCode(error, 'session-ended', 'card-reset', 'transmit-failed');
}

function chipChanged(message: string): VidimusError {
  return new VidimusError(
    'chip-changed',
    message,
    'Lay one document on the reader, keep it still and read it again.',
  );
}

function sessionClosed(): VidimusError {
  return new VidimusError('session-closed', 'The session has ended.', 'Read the document again.');
}
