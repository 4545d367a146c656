export type CredentialStatus =
  /** A key whose certificate has not come yet. */
  | 'requested'
  | 'valid'
  | 'expiring'
  | 'expired'
  | 'not-yet-valid'
  /** Its file is damaged, or from a newer version. */
  | 'unreadable';

/** A row of `terminal list` and of the window. It holds nothing of the private key. */
export interface CredentialListing {
  /** The start of the public key's fingerprint, in lower-case hex. */
  id: string;
  /** The Certificate Holder Reference. */
  holder: string;
  status: CredentialStatus;
  /** Absent if it is unreadable. */
  key?: {
    /** Such as `EC brainpoolP256r1`. */
    description: string;
    /** The name of a suite of Terminal Authentication. */
    algorithm: string;
    /** The label of the PKCS#11 token that holds it. Null for an encrypted file. */
    token: string | null;
    unlocked: boolean;
  };
  certificate?: {
    type: 'IS' | 'AT' | 'ST';
    /** ISO dates in GMT, both included. It ends early if the DV's certificate does. */
    effective: string;
    expires: string;
    /** What the chain leaves of its rights, such as `read-dg3`. */
    rights: string[];
    /** The holder references from the CVCA down, as far as they are at hand. */
    chain: string[];
    /** The issuer whose certificate is not at hand. */
    missingIssuer?: string;
    /** The certificate whose signature does not verify. */
    badSignature?: string;
    sectorKey: boolean;
  };
  /** Why it is unreadable. */
  fault?: string;
}
