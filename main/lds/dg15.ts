import { readTlv, unwrap } from '../iso7816/tlv';

/** The key for Active Authentication, as a SubjectPublicKeyInfo. Throws `malformed`. */
export function parseDg15(file: Uint8Array): Uint8Array {
  return readTlv(unwrap(file, 0x6f, 'DG15')).raw;
}
