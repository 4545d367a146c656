import type { Random } from '../../common/random';
import type { DomainParameters } from '../../crypto/domain-parameters';
import type { Element, Group, KeyPair } from '../../crypto/group';
import type { PasswordKind } from '../../crypto/password';
import type { CaSuite, PaceCombination, RiSuite } from '../../crypto/suites';
import type { Command, Response } from '../../iso7816/apdu';
import type { Application, ChipFiles } from '../../lds/files';
import type { Card } from './card';

/** All that is written into a chip when it is personalized. The chip never changes it. */
export interface ChipProfile {
  files: ChipFiles;
  applications: Application[];
  /** For the MRZ, the MRZ information. */
  passwords: Partial<Record<PasswordKind, string>>;
  /** `none` leaves the files open to all. `pace-only` refuses BAC. */
  accessControl: 'bac' | 'pace-only' | 'none';
  pace: PaceCombination[];
  /** The static keys of the Chip Authentication Mapping, one for each curve. */
  mappingKeys: StaticKey[];
  chipAuthentication: ChipAuthenticationKey[];
  /** Signs the challenge of Active Authentication. */
  signChallenge?: (challenge: Uint8Array, random: Random) => Uint8Array;
  terminalAuthentication?: {
    version: 1 | 2;
    /** CVCA certificates, the most recent first. */
    trustPoints: Uint8Array[];
    /** The chip has no clock: its date starts here and moves on with the certificates it sees. */
    personalized: Date;
  };
  eid?: EidProfile;
  /** The longest APDUs in bytes. Absent if the chip takes short ones only. */
  extendedLength?: { command: number; response: number };
  /** Chooses the ephemeral keys of PACE, if they are not to be plain random ones. */
  ephemeralKey?: (group: Group, random: Random, base: Element, peer: Element) => KeyPair;
  /** They see each command in the clear before the chip does, the first of them first. */
  interceptors: Interceptor[];
}

export type Interceptor = (
  command: Command,
  next: (command: Command) => Response,
  card: Card,
) => Response;

export interface StaticKey {
  parameters: DomainParameters;
  privateKey: bigint;
  keyId?: number;
}

export interface ChipAuthenticationKey extends StaticKey {
  suites: CaSuite[];
  version: 1 | 2;
  /** For privileged terminals only. */
  privileged?: boolean;
}

export interface EidProfile {
  /** YYYYMMDD. */
  dateOfBirth: string;
  dateOfExpiry: string;
  municipalityId: Uint8Array;
  restrictedIdentification: (StaticKey & { suite: RiSuite; authorizedOnly: boolean })[];
  pinTries: number;
  pinActive: boolean;
}
