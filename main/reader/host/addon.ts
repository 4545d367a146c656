// The parts of the `pcsclite` addon that the host uses. It is an optional dependency, so the types
// cannot come from the package.

export type Callback<T = void> = (error: Error | null | undefined, value: T) => void;

export interface AddonReader {
  readonly name: string;
  connected: boolean;
  on(event: 'status', listener: (status: { state: number; atr?: Buffer }) => void): this;
  on(event: 'error' | 'end', listener: () => void): this;
  connect(options: { share_mode: number }, done: Callback<number>): void;
  disconnect(disposition: number, done: Callback): void;
  transmit(command: Buffer, capacity: number, protocol: number, done: Callback<Buffer>): void;
  control(data: Buffer, code: number, capacity: number, done: Callback<Buffer>): void;
  SCARD_CTL_CODE(code: number): number;
  // These have other values on Windows, or on macOS.
  readonly SCARD_SHARE_EXCLUSIVE: number;
  readonly SCARD_SHARE_SHARED: number;
  readonly SCARD_RESET_CARD: number;
  readonly SCARD_STATE_UNKNOWN: number;
  readonly SCARD_STATE_UNAVAILABLE: number;
  readonly SCARD_STATE_PRESENT: number;
  readonly SCARD_STATE_MUTE: number;
}

export interface AddonContext {
  /** The addon calls this itself, a tick after it made the context. Names end with a zero byte. */
  start: (listener: Callback<Buffer>) => void;
  on(event: 'reader', listener: (reader: AddonReader) => void): this;
}

/** The addon calls back outside Node's scopes, where a promise would not go on until other work came. */
export function call<T = void>(begin: (done: Callback<T>) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    begin((error, value) => setImmediate(() => (error ? reject(error) : resolve(value))));
  });
}
