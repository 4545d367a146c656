import type { ApduPair, Exchange } from '../../../shared/trace';
import { overLimit } from '../../common/errors';
import { maskPin } from '../mask';

/** More would not fit in memory beside their explanations. */
const MAX_EXCHANGES = 500_000;
/** In hex digits: the longest extended command, which is longer than any response. */
const MAX_APDU_DIGITS = 2 * 65_544;

/** Pairs the commands and responses that an importer finds. Bytes are upper-case hex. */
export class Transcript {
  readonly exchanges: Exchange[] = [];
  /** Keys and counters that the log itself prints. They serve to decrypt it and go no further. */
  readonly keys: string[] = [];
  /** The log ends in the middle of an exchange. */
  cutOff = false;
  /** The log is a redacted export, whose data bytes are zeros. */
  redacted = false;
  /** Commands and responses left out because the capture damaged them. */
  damaged = 0;
  /** The latest exchange, until its response comes. */
  pending: Exchange | undefined;

  private origin: number | undefined;
  private wasReset = false;

  /** `atMs` counts from any origin. */
  command(command: string, atMs?: number): void {
    this.pending = undefined;
    if (command.length < 8 || command.length > MAX_APDU_DIGITS) return;
    const index = this.exchanges.length;
    if (index === MAX_EXCHANGES) throw overLimit('The log', '500,000 exchanges');
    this.pending = maskPin({
      index,
      step: '',
      startMs: this.since(atMs) ?? this.exchanges.at(-1)?.startMs ?? 0,
      durationMs: 0,
      command,
      response: '',
      ...(this.wasReset && index > 0 && { afterReset: true }),
    });
    this.exchanges.push(this.pending);
    this.wasReset = false;
  }

  /** Ignored unless a command waits for it. */
  response(response: string, atMs?: number): void {
    const exchange = this.pending;
    this.pending = undefined;
    if (!exchange) return;
    if (response.length >= 4 && response.length <= MAX_APDU_DIGITS) exchange.response = response;
    const end = this.since(atMs);
    if (end !== undefined) exchange.durationMs = Math.max(0, microseconds(end - exchange.startMs));
  }

  /** What secure messaging carried in the latest exchange, for logs that print both. */
  plain({ command, response }: ApduPair): void {
    const latest = this.exchanges.at(-1);
    if (!latest || command.length < 8 || command.length > MAX_APDU_DIGITS) return;
    const usable = response.length >= 4 && response.length <= MAX_APDU_DIGITS;
    const plain = { command, response: usable ? response : '' };
    Object.assign(latest, maskPin({ ...latest, plain }));
  }

  reset(): void {
    this.pending = undefined;
    this.wasReset = true;
  }

  private since(atMs: number | undefined): number | undefined {
    if (atMs === undefined || !Number.isFinite(atMs)) return undefined;
    return Math.max(0, microseconds(atMs - (this.origin ??= atMs)));
  }
}

function microseconds(ms: number): number {
  return Math.min(Math.round(ms * 1000), Number.MAX_SAFE_INTEGER) / 1000;
}

export interface TextFormat {
  name: string;
  /** A quick test that spares the reading of a log that cannot be in this format. */
  marker: RegExp;
  read(text: string, transcript: Transcript): void;
}

export interface BinaryFormat {
  name: string;
  read(bytes: Uint8Array, transcript: Transcript): void;
}
