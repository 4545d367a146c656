import type { EidAnswers, TerminalOutcome } from './inspection';
import type { MrzField } from './mrz';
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
  /** Empty for an ID card that was read through its eID application. */
  mrzLines: string[];
  /** The name in DG11, with its accents. */
  nationalName?: { surname: string; givenNames: string };
  /** What DG11, DG12, DG16 and the eID application add. */
  details: Detail[];
}

export interface Detail {
  /** The file that states it. */
  file: string;
  /** Its label is the message `field.` + `field`. */
  field: string;
  value: string;
}

/** What a station decides for itself. */
export interface Policy {
  /** Under `waive`, having no current CRL does not make a result undetermined. */
  revocation: 'require' | 'waive';
}

export interface FileStatus {
  name: string;
  /**
   * `verified`: it matches a signature that leads to a trusted CSCA. `unverified`: nothing speaks
   * against it, but nothing proves it. `failed`: it differs from what is signed. `unsigned`: the
   * standard does not sign it. `protected`: present, not read for lack of rights. `not-read`:
   * EF.SOD lists it and the evidence lacks it.
   */
  state: 'verified' | 'unverified' | 'failed' | 'unsigned' | 'protected' | 'not-read';
  bytes?: number;
}

export interface CertificateSummary {
  subject: string;
  issuer: string;
  /** In hex. */
  serialNumber: string;
  /** ISO times. */
  notBefore: string;
  notAfter: string;
}

/** An image in a form that a browser shows. */
export interface Picture {
  /** A `data:` URL of a JPEG or PNG. */
  url: string;
  width: number;
  height: number;
}

export interface Report {
  format: 1;
  result: Result;
  /** One sentence, in English, that says why. */
  headline: string;
  headlineMessage: Message;
  /** One sentence, in English, that says what to do next. */
  advice: string;
  adviceMessage: Message;
  /** The checks in three lines: is the data authentic, the chip original, the document valid? */
  summary: Record<'data' | 'chip' | 'document', Pick<Check, 'result' | 'reason' | 'message'>>;
  /** The path that was verified. Absent for a live read. */
  source?: string;
  origin: 'reader' | 'simulator' | 'dump' | 'log';
  /** True for a saved inspection: its chip proofs were recorded then, and are not proven now. */
  recorded: boolean;
  /** The ISO time of the read. */
  readAt?: string;
  /** True when the result rests on the specimens' CSCA, whose private key is public. */
  specimen: boolean;
  /** The ISO time against which validity was judged. */
  judgedAt: string;
  checks: Check[];
  /** Null when the holder's data was not read, or is left out. */
  document: DocumentData | null;
  /** The lines that were given as printed (null if not), and the fields in which DG1 differs. */
  printedMrz?: { lines: (string | null)[]; differences: MrzField[] };
  files: FileStatus[];
  signer?: CertificateSummary;
  /** The trusted CSCA that issued the signer. */
  csca?: CertificateSummary;
  access: {
    /** The name of a PACE suite, `BAC` or `none`. */
    protocol: string;
    parameterId?: number;
  };
  /** What Terminal Authentication came to, if the chip has anything that needs it. */
  terminal?: TerminalOutcome;
  /** An ID card's answers. Like its data, they are only as good as the result. */
  eid?: EidAnswers;
  tolerances: Tolerance[];
  /** Why the read broke off. */
  problem?: Problem;
  stats: { commands: number; durationMs: number };
}
