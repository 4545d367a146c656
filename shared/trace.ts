/** A command and its response in upper-case hex. The response ends with its status word. */
export interface ApduPair {
  command: string;
  /** Empty when the chip did not answer. */
  response: string;
}

/** One exchange with the chip: `command` and `response` are the bytes on the wire. */
export interface Exchange extends ApduPair {
  index: number;
  /** The step of the procedure that sent it, such as `PACE step 2` or `Read DG2`. */
  step: string;
  /** Milliseconds since the first exchange. */
  startMs: number;
  durationMs: number;
  /** What secure messaging carried. Absent for an exchange in the clear. */
  plain?: ApduPair;
  /** The command carried a PIN or PUK, so only its four header bytes are kept. */
  masked?: true;
  /** The card was reset between the previous exchange and this one. */
  afterReset?: true;
}

export type ProtocolName = 'BAC' | 'PACE' | 'TA' | 'CA' | 'AA';

/**
 * The intermediate values of the protocols, and who may see each:
 * - `public`: it travels on the wire or follows from what does
 * - `session`: it opens this session, and says nothing about the password
 * - `password`: with the trace, it lets someone test guesses of the password offline
 */
export const VALUE_SECRECY = {
  'key-seed': 'password',
  'access-enc-key': 'password',
  'access-mac-key': 'password',
  'chip-challenge': 'public',
  'terminal-challenge': 'password',
  'terminal-key-part': 'password',
  'chip-key-part': 'password',
  'password-key': 'password',
  'encrypted-nonce': 'public',
  nonce: 'password',
  'terminal-nonce': 'public',
  'mapping-private-key': 'password',
  'terminal-mapping-key': 'public',
  'chip-mapping-key': 'public',
  'mapping-secret': 'password',
  'mapped-generator': 'password',
  'ephemeral-private-key': 'password',
  'terminal-public-key': 'public',
  'chip-public-key': 'public',
  'shared-secret': 'session',
  'chip-nonce': 'public',
  'enc-key': 'session',
  'mac-key': 'session',
  'send-sequence-counter': 'password',
  'terminal-token': 'public',
  'chip-token': 'public',
  'chip-authentication-data': 'session',
  'chip-identifier': 'password',
  'compressed-key': 'public',
  'auxiliary-data': 'public',
  signature: 'public',
} as const;

export type ValueName = keyof typeof VALUE_SECRECY;

/** An intermediate value of one run of a protocol. */
export interface ProtocolValue {
  protocol: ProtocolName;
  name: ValueName;
  /** How many exchanges there had been when it was computed. */
  afterExchanges: number;
  /** Upper-case hex. Absent if it was withheld. */
  value?: string;
  /** `off`: secrets were not being recorded. `pin`: it would give away a PIN or PUK. */
  withheld?: 'off' | 'pin';
}
