import type { Password, Trial } from '../../shared/inspection';
import { VidimusError } from '../common/errors';
import { refuseCountedPassword, tryEverySuite } from '../inspection/procedure/try-all';
import { findChip, type Target } from './source';

export interface TryAllRequest extends Target {
  /** The MRZ or the CAN. A specimen brings its own. */
  password?: Password | undefined;
  onTrial?: ((trial: Trial, total: number) => void) | undefined;
}

/** Throws `pin-not-allowed`, `password-needed` and the errors of the reader. */
export async function tryAll(request: TryAllRequest): Promise<Trial[]> {
  refuseCountedPassword(request.password);
  const chip = await findChip(request);
  const password = request.password ?? chip.password;
  if (!password) {
    throw new VidimusError(
      'password-needed',
      'No password was given.',
      'Enter the MRZ or the CAN.',
    );
  }
  const link = await chip.connect();
  try {
    const { signal, onTrial } = request;
    return await tryEverySuite(link, { password, signal, onTrial });
  } finally {
    await link.close();
  }
}
