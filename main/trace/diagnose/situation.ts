import type { ChipFiles } from '../../lds/files';
import type { PaceInfo } from '../../lds/security-infos';
import type { Call } from '../calls';
import type { Verification } from '../decrypt/decrypt';
import type { CauseId } from './causes';

/** A call, with what the trace had shown up to it. */
export interface Situation {
  call: Call;
  previous: Call | undefined;
  verification: Verification;
  /** The call that made the keys in use: MUTUAL AUTHENTICATE, or the end of PACE or CA. */
  opener: Call | undefined;
  /** The unprotected error with which the chip may have left that session. */
  bareError: Call | undefined;
  /** A request for EF.DIR since the last reset and before access control. */
  earlyDirectory: Call | undefined;
  files: ChipFiles;
  /** The PACEInfos of EF.CardAccess. Empty if the trace does not show it. */
  offers: PaceInfo[];
  /** The chip has said that it has no EF.CardAccess, and so no PACE. */
  withoutPace: boolean;
}

export interface Suspicion {
  id: CauseId;
  /** A sentence to follow the cause. */
  detail?: string | undefined;
  /** The call at fault, if it is an earlier one. */
  at?: Call | undefined;
}

export type Rule = (situation: Situation) => CauseId | Suspicion | undefined;

/** The chip answered a protected command with a status word alone. */
export const isBare = ({ secured, exchange }: Call): boolean =>
  secured && exchange.response.length === 4;

export const isLengthError = ({ status }: Call): boolean => /^(?:6700|6C)/.test(status);

export function isRefusal({ status }: Call): boolean {
  return status !== '' && !/^(?:9000|61|6282)/.test(status);
}
