import type { MrzKey } from './mrz';
import type { Problem } from './problem';

export interface MrzPassword extends MrzKey {
  type: 'mrz';
}

export interface DigitsPassword {
  type: 'can' | 'pin' | 'puk';
  digits: string;
}

export type Password = MrzPassword | DigitsPassword;

/** What the user forces. Whatever is absent is chosen by what the chip offers. */
export interface Choices {
  bac?: boolean;
  mapping?: 'gm' | 'im' | 'cam';
  /** The name of a PACE suite, such as `id-PACE-ECDH-GM-AES-CBC-CMAC-128`. */
  suite?: string;
  parameterId?: number;
  /** Runs this proof of the chip and leaves the other out. */
  chipProof?: 'ca' | 'aa';
  apduLength?: 'short' | 'extended';
}

/** The questions for an ID card, besides its data. Each is asked only with the right to. */
export interface EidQuestions {
  /** Is the holder at least this many years old? */
  minimumAge?: number;
  /** Does the holder's community ID start with these digits? */
  communityId?: string;
}

export interface InspectionOptions {
  /** Without one, only a chip with no access control opens. A specimen brings its own. */
  password?: Password;
  choices?: Choices;
  questions?: EidQuestions;
  /** The user agreed to spend the PIN's last try. */
  useLastTry?: boolean;
  /** Resumes a suspended PIN before it is used. */
  can?: string;
  /** Records keys and nonces for the walk-through, but none that gives away a PIN or PUK. */
  recordSecrets?: boolean;
}

export type Source = { reader: string } | { specimen: string; quirks?: string[] };

export interface Progress {
  /** The step that is running, such as `PACE` or `Read DG2`. */
  step: string;
  /** While a file is being read: the bytes that have come, and its size. */
  bytes?: { read: number; total: number };
}

/** What Terminal Authentication came to. */
export interface TerminalOutcome {
  version: 1 | 2;
  accepted: boolean;
  /** The holder references of the certificates that were sent, the terminal's last. */
  chain: string[];
  /** Why it was not accepted. The code `no-credentials` means that it was not tried. */
  problem?: Problem;
}

/** The answers of the eID application. A question that was not asked is absent. */
export interface EidAnswers {
  age?: { minimumAge: number; fulfilled: boolean };
  /** Whether the document was still valid on that ISO date. */
  validity?: { date: string; fulfilled: boolean };
  place?: { communityId: string; fulfilled: boolean };
  /** The holder's pseudonym in the terminal's sector, in hex. */
  restrictedId?: string;
}

/** One row of "try all": a way in that the chip offers, and how it went. */
export interface Trial {
  /** The name of a PACE suite, or `BAC`. */
  protocol: string;
  parameterId?: number;
  /** Absent if the chip opened and then answered under secure messaging. */
  problem?: Problem;
  commands: number;
  durationMs: number;
}
