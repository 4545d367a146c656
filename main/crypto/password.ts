import { fromLatin1 } from '../common/bytes';
import {
  CIPHERS,
  deriveSessionKeys,
  KDF_COUNTER,
  type CipherSuite,
  type SessionKeys,
} from './cipher-suite';
import { hash } from './hash';

export type PasswordKind = 'mrz' | 'can' | 'pin' | 'puk';

export interface Password {
  kind: PasswordKind;
  /** The digits, or the MRZ information: number and dates, each with its check digit. */
  text: string;
}

/** Data object 83 of MSE:Set AT (TR-03110-3, B.11.1). */
export const PASSWORD_REFERENCE = { mrz: 1, can: 2, pin: 3, puk: 4 } as const;

function sha1(text: string): Uint8Array {
  return hash('sha1', fromLatin1(text));
}

/** Kπ, which encrypts the nonce of PACE (Doc 9303-11, 9.7.3). */
export function passwordKey({ kind, text }: Password, cipher: CipherSuite): Uint8Array {
  return cipher.deriveKey(kind === 'mrz' ? sha1(text) : fromLatin1(text), KDF_COUNTER.password);
}

export function basicAccessSeed(mrzInformation: string): Uint8Array {
  return sha1(mrzInformation).subarray(0, 16);
}

/** The Document Basic Access Keys (Doc 9303-11, 9.7.2). */
export function basicAccessKeys(mrzInformation: string): SessionKeys {
  return deriveSessionKeys(CIPHERS['3DES'], basicAccessSeed(mrzInformation));
}
