import type { Problem } from './problem';

/** The results of BSI TR-03135. */
export type Result = 'successful' | 'failed' | 'undetermined' | 'not-supported' | 'aborted';

/** A sentence by catalogue key and values, so that the window can say it in another language. */
export interface Message {
  key: string;
  values?: Record<string, string | number>;
}

export interface Check {
  id: string;
  /** The check that this one is a part of: `chip.authenticity` for `chip.ca`. */
  parent?: string;
  result: Result;
  /** One sentence, in English. */
  reason: string;
  message: Message;
}

/** A departure from the standard that the inspection worked around. */
export interface Tolerance {
  /** Stable and in kebab case, such as `read-size-cap`. */
  id: string;
  detail: string;
}

/** The holder and the document as the chip states them, verified or not. */
export interface DocumentData {
  /** The document code, such as `P` or `ID`. */
  code: string;
  number: string;
  surname: string;
  givenNames: string;
  /** Doc 9303-3 codes without fillers, such as `UTO` or `D`. */
  issuingState: string;
  nationality: string;
  sex: string;
  /** ISO dates. Unknown parts are `?`, as in `1974-??-??`. */
  dateOfBirth: string;
  /** Null for a document that does not expire. */
  dateOfExpiry: string | null;
  mrzLines: string[];
}

export interface Report {
  format: 1;
  result: Result;
  /** One sentence, in English, that says why. */
  headline: string;
  headlineMessage: Message;
  /** True when the result rests on the specimens' CSCA, whose private key is public. */
  specimen: boolean;
  /** The ISO time against which validity was judged. */
  judgedAt: string;
  checks: Check[];
  /** Null when the holder's data was not read. */
  document: DocumentData | null;
  access: {
    /** The name of a PACE suite, `BAC` or `none`. */
    protocol: string;
    parameterId?: number;
  };
  tolerances: Tolerance[];
  /** Why the read broke off. */
  problem?: Problem;
  stats: { commands: number; durationMs: number };
}
