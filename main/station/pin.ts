import type { PinState } from '../../shared/id-card';
import { managePin, type PinAction } from '../inspection/procedure/pin';
import { findChip, type Target } from './source';

export type { PinAction };

export interface PinRequest extends Target {
  /** Resumes a suspended PIN. */
  can?: string | undefined;
  /** The user agreed to spend the PIN's last try. */
  useLastTry?: boolean | undefined;
}

/**
 * Asks for the state of an ID card's PIN, or resumes, changes or unblocks it, and gives the state
 * afterwards. Throws `wrong-password`, `pin-suspended`, `pin-last-try`, `pin-blocked`,
 * `pin-deactivated`, `invalid-pin`, `invalid-password` and the errors of the reader.
 */
export async function handlePin(request: PinRequest, action: PinAction): Promise<PinState> {
  const { can, useLastTry, signal } = request;
  const link = await (await findChip(request, true)).connect();
  try {
    return await managePin(link, action, { can, useLastTry, signal });
  } finally {
    await link.close();
  }
}
