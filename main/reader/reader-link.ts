import { fromBase64, toBase64 } from '../common/bytes';
import type { CardLink } from '../iso7816/card-link';
import type { HostProcess } from './host-process';
import { linkError } from './problems';

/** For connecting, resetting and disconnecting, which wait for no work of the chip. */
const SERVICE_LIMIT_MS = 10_000;

interface Owner {
  silentChipMs: number;
  cardCount(): number | undefined;
  onClosed(): void;
}

/** The card on a PC/SC reader, through the reader host. */
export class ReaderLink implements CardLink {
  private closing: Promise<void> | undefined;
  private transmitting = 0;
  /** The number of the card that has answered on this link. */
  private card: number | undefined;

  constructor(
    private readonly host: HostProcess,
    private readonly reader: string,
    private readonly owner: Owner,
  ) {}

  async open(): Promise<void> {
    await this.request('connect');
  }

  async transmit(command: Uint8Array): Promise<Uint8Array> {
    this.checkUsable();
    this.transmitting++;
    try {
      const operation = {
        kind: 'transmit',
        reader: this.reader,
        command: toBase64(command),
      } as const;
      const response = fromBase64(await this.host.request(operation, this.owner.silentChipMs));
      // Some drivers report a card that is lost in the middle of a command as a success.
      if (response.length < 2) throw linkError('card-removed');
      this.card ??= this.owner.cardCount();
      return response;
    } finally {
      this.transmitting--;
    }
  }

  async reset(): Promise<void> {
    this.checkUsable();
    await this.request('reset');
    this.checkUsable();
  }

  close(): Promise<void> {
    if (!this.closing) {
      const closed = () => this.owner.onClosed();
      const released = this.request('disconnect').then(closed, closed);
      // The card is released after the command that it is busy with. Who cancels need not wait.
      this.closing = this.transmitting > 0 ? Promise.resolve() : released;
    }
    return this.closing;
  }

  private checkUsable(): void {
    if (this.closing) throw linkError('reader-lost');
    // A reset connects anew, and must not go on with another chip.
    if (this.card !== undefined && this.card !== this.owner.cardCount()) {
      throw linkError('card-removed');
    }
  }

  private request(kind: 'connect' | 'reset' | 'disconnect'): Promise<string> {
    return this.host.request({ kind, reader: this.reader }, SERVICE_LIMIT_MS);
  }
}
