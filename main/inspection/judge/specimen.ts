import { keyFingerprint, type PublicKey } from '../../crypto/public-key';

/** The key of the specimens' CSCA. Its private half ships with the simulator, so anyone can sign. */
const SPECIMEN_KEY = 'ceb9db5570b533f1f7fe7fdd645e95a51ac9595c05f614d596e6b6eead053557';

export function isSpecimenKey(key: PublicKey): boolean {
  return keyFingerprint(key) === SPECIMEN_KEY;
}
