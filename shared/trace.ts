import type { TreeNode } from './tree';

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

export type Severity = 'ok' | 'warning' | 'error';

/** An exchange in words. */
export interface Explanation {
  /** The command and its object, such as `READ BINARY DG2 at 223`. */
  name: string;
  /** The status word as four hex digits. Empty when the chip did not answer. */
  status: string;
  meaning: string;
  severity: Severity;
}

/** An exchange that went wrong. It names no personal data, so a redacted export keeps it. */
export interface Finding {
  /** Stable and in kebab case, such as `wrong-password`. */
  id: string;
  /** The index of the exchange. */
  index: number;
  step: string;
  cause: string;
  remedy: string;
  /** The terminal got past it later in the trace. */
  recovered: boolean;
}

/** What the reader of an imported log should know, such as `needs-mrz` or `cut-off`. */
export interface LogNote {
  id: string;
  text: string;
}

/** One APDU of an exchange. The spans of its tree count from its first byte. */
export interface DecodedApdu {
  /** `wire` is the protected form. An exchange in the clear has only `plain`. */
  form: 'plain' | 'wire';
  part: 'command' | 'response';
  hex: string;
  tree: TreeNode[];
}

export const EXPORT_FORMATS = ['text', 'json', 'pcapng'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** A disagreement between files, or a departure from the standard. */
export interface Departure {
  severity: Exclude<Severity, 'ok'>;
  text: string;
  clause: string;
}

/** The SecurityInfos of one file. */
export interface SecurityInfoColumn {
  file: string;
  read: boolean;
  entries: { tree: TreeNode; departures: Departure[] }[];
  /** Those of the file as a whole. */
  departures: Departure[];
}

/** A line of a protocol's sequence diagram. */
export interface WalkStep {
  /** Who computes, or to whom a message goes. */
  lane: 'terminal' | 'chip' | 'to-chip' | 'to-terminal';
  text: string;
  /** The index of the exchange that carries a message. */
  exchange?: number;
  failed?: boolean;
  values: (Pick<ProtocolValue, 'value' | 'withheld'> & { label: string })[];
}

/** One run of a protocol. */
export interface WalkThrough {
  protocol: ProtocolName;
  title: string;
  steps: WalkStep[];
}

/** Where the time went: a run of exchanges that belong to one step. */
export interface TimelineSpan {
  step: string;
  firstIndex: number;
  exchanges: number;
  startMs: number;
  /** From the end of the span before it, so the terminal's computing counts too. */
  durationMs: number;
  /** The part of that which the link and the chip took. */
  chipMs: number;
}

/** A way in that EF.CardAccess offers. */
export interface Offer {
  suite: string;
  parameterId?: number | undefined;
  parameters: string;
  chosen: boolean;
}

/** What the chip offers, strongest first, and what opened it. */
export interface AccessChoice {
  offers: Offer[];
  /** The name of a PACE suite or `BAC`. Absent if the chip was not opened by either. */
  protocol?: string | undefined;
  /** Why. A log does not say. */
  reason?: string | undefined;
}
