import { keyFingerprint, type PublicKey } from '../../crypto/public-key';

/** The key of the specimens' CSCA. Its private half ships with the simulator, so anyone can sign. */
const SPECIMEN_KEY = '';

export function isSpecimenKey(key: PublicKey): boolean {
  return keyFingerprint(key) === SPECIMEN_KEY;
}
