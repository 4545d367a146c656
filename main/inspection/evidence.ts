import type { Choices, EidAnswers, TerminalOutcome } from '../../shared/inspection';
import type { MrzKey } from '../../shared/mrz';
import type { Problem } from '../../shared/problem';
import type { Tolerance } from '../../shared/report';
import type { Exchange } from '../../shared/trace';
import type { ChipFiles, FileName } from '../lds/files';

/** All that a read found, as plain data. It holds no verdict: only the judge makes one. */
export interface Evidence {
  /** A dump or a log claims nothing about a chip. */
  origin: 'reader' | 'simulator' | 'dump' | 'log';
  /** True once it comes from a saved inspection: its proofs are then recorded, not proven now. */
  recorded: boolean;
  /** The ISO time of the read. */
  readAt?: string;
  files: ChipFiles;
  /**
   * Files that the chip was asked for in every way and did not supply, with its status word. DG3
   * and DG4 are not asked for without the right to read them.
   */
  refusedFiles: Partial<Record<FileName, number>>;
  /** Absent if the chip was never opened. */
  access?: Access;
  /** As much of the printed MRZ as the user gave. Absent after access by CAN, PIN or PUK. */
  printedMrz?: MrzKey;
  /** What the user forced. */
  choices?: Choices;
  proofs: Proofs;
  /** Absent if the chip has nothing that needs Terminal Authentication. */
  terminal?: TerminalOutcome;
  /** Present for a card with the eID application in place of the eMRTD application. */
  eid?: EidAnswers;
  tolerances: Tolerance[];
  trace: Exchange[];
  /** Why the read broke off. */
  problem?: Problem;
}

export interface Access {
  /** The name of a PACE suite, `BAC` or `none`. */
  protocol: string;
  parameterId?: number;
  password?: 'mrz' | 'can' | 'pin' | 'puk';
  /** True if the user chose the protocol, so that a weak one is not the chip's doing. */
  forced: boolean;
  /** Why this protocol, in one sentence. */
  reason?: string;
  /** Stronger suites that the chip offered and then would not complete, in the order tried. */
  refused?: { protocol: string; parameterId?: number; problem: Problem }[];
}

/** A protocol that is absent here was not tried. */
export interface Proofs {
  aa?: ActiveAuthenticationProof;
  ca?: ChipAuthenticationProof;
  cam?: ChipAuthenticationMappingProof;
  /** Why a protocol could not be started: the chip's key is malformed, or of an unknown kind. */
  unusable?: { aa?: Problem; ca?: Problem };
}

/** The judge verifies the signature against DG15. */
export interface ActiveAuthenticationProof {
  challenge: Uint8Array;
  /** Absent if the chip refused to sign. */
  signature?: Uint8Array;
  statusWord?: number;
}

/** The judge checks that Passive Authentication covers `publicKey`. */
export interface ChipAuthenticationProof {
  version: 1 | 2;
  /** The name of the suite. */
  protocol: string;
  /** The chip's static key that was used, as a SubjectPublicKeyInfo. */
  publicKey: Uint8Array;
  /**
   * True only if the chip then sent a valid MAC under the new keys. False only if it failed to do
   * so over a link that worked, so that link trouble never makes a clone of a genuine chip.
   */
  confirmed: boolean;
  statusWord?: number;
}

/** The judge checks the key equation against the static key in EF.CardSecurity. */
export interface ChipAuthenticationMappingProof {
  parameterId: number;
  /** The chip's public key of the mapping step. */
  mappingPublicKey: Uint8Array;
  /** Decrypted. Absent if the chip sent none, or none that decrypts. */
  chipAuthenticationData?: Uint8Array;
}

/** The evidence of a live read before its first command. */
export function emptyEvidence(origin: 'reader' | 'simulator', at: Date): Evidence {
  const nothing = { files: {}, refusedFiles: {}, proofs: {}, tolerances: [], trace: [] };
  return { origin, recorded: false, readAt: at.toISOString(), ...nothing };
}
