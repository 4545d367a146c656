import {
  VALUE_SECRECY,
  type Exchange,
  type ProtocolName,
  type ProtocolValue,
  type ValueName,
} from '../../shared/trace';
import { toHex } from '../common/bytes';
import type { CardLink } from '../iso7816/card-link';
import { maskPin } from './mask';
import type { Observer } from './observer';

export interface RecorderOptions {
  /** Keeps keys and nonces among the intermediate values. Never those that betray a PIN or PUK. */
  recordSecrets?: boolean | undefined;
  /** Called when an exchange ends, and again with the same index once its plain form is known. */
  onExchange?: ((exchange: Exchange) => void) | undefined;
  /** Milliseconds from any origin. */
  clock?: (() => number) | undefined;
}

/** A card link that keeps what passes through it, except whatever gives away a PIN or PUK. */
export class Recorder implements CardLink {
  readonly exchanges: Exchange[] = [];
  readonly values: ProtocolValue[] = [];
  /** Given to the exchanges from now on. */
  step = '';

  private origin: number | undefined;
  private wasReset = false;

  constructor(
    private readonly link: CardLink,
    private readonly options: RecorderOptions = {},
  ) {}

  /** An exchange that fails is kept too, with an empty response. */
  async transmit(command: Uint8Array): Promise<Uint8Array> {
    const start = this.now();
    let response: Uint8Array = new Uint8Array();
    try {
      return (response = await this.link.transmit(command));
    } finally {
      this.keep({
        index: this.exchanges.length,
        step: this.step,
        startMs: round(start),
        durationMs: round(this.now() - start),
        command: toHex(command),
        response: toHex(response),
        ...(this.wasReset && { afterReset: true }),
      });
      this.wasReset = false;
    }
  }

  reset(): Promise<void> {
    this.wasReset = true;
    return this.link.reset();
  }

  close(): Promise<void> {
    return this.link.close();
  }

  /**
   * What secure messaging carried in the latest exchange. Leave out `response` if none came or it
   * did not verify.
   */
  readonly notePlain = (command: Uint8Array, response?: Uint8Array): void => {
    const latest = this.exchanges.at(-1);
    if (!latest) return;
    const plain = { command: toHex(command), response: response ? toHex(response) : '' };
    this.keep({ ...latest, plain });
  };

  /** An observer for one run of a protocol. For PACE, say which password it runs with. */
  observer(protocol: 'PACE', password: 'mrz' | 'can' | 'pin' | 'puk'): Observer;
  observer(protocol: Exclude<ProtocolName, 'PACE'>): Observer;
  observer(protocol: ProtocolName, password?: string): Observer {
    const secretPassword = protocol === 'PACE' && password !== 'mrz' && password !== 'can';
    return (name, value) => {
      const withheld = this.reasonToWithhold(name, secretPassword);
      this.values.push({
        protocol,
        name,
        afterExchanges: this.exchanges.length,
        ...(withheld
          ? { withheld }
          : { value: toHex(typeof value === 'function' ? value() : value) }),
      });
    };
  }

  private reasonToWithhold(name: ValueName, secretPassword: boolean): ProtocolValue['withheld'] {
    const secrecy = VALUE_SECRECY[name];
    if (secrecy === 'password' && secretPassword) return 'pin';
    return secrecy === 'public' || this.options.recordSecrets ? undefined : 'off';
  }

  private keep(exchange: Exchange): void {
    const masked = maskPin(exchange);
    this.exchanges[masked.index] = masked;
    this.options.onExchange?.(masked);
  }

  private now(): number {
    const time = this.options.clock?.() ?? performance.now();
    return time - (this.origin ??= time);
  }
}

const round = (ms: number): number => Math.round(ms * 1000) / 1000;
