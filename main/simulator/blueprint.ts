import type { MrzFormat } from '../../shared/mrz';
import type { Result } from '../../shared/report';
import type { HashName } from '../crypto/hash';
import type { SignatureAlgorithm } from '../crypto/signature';
import type { PrivateKey } from '../crypto/signing';
import type { PaceCombination } from '../crypto/suites';
import type { CardLink } from '../iso7816/card-link';
import type { ChipFiles } from '../lds/files';
import type { Certificate } from '../pki/certificate';
import type { SignedDataFields } from '../pki/issue';
import type { Card } from './chip/card';
import type { ChipAuthenticationKey, ChipProfile, Interceptor } from './chip/profile';
import type { Authority } from './issuing/authority';
import type { SignerPlan } from './issuing/document-signer';

/** Everything from which a document is issued. Specimens, quirks and tests all change it in place. */
export interface Blueprint {
  now: Date;
  /** The result that an inspection should come to. */
  expected: Result;
  holder: Holder;
  document: {
    format: MrzFormat;
    code: string;
    number: string;
    issuingState: string;
    optionalData: string;
    /** YYYYMMDD. */
    dateOfIssue: string;
    dateOfExpiry: string;
    can: string;
  };
  /** An ID card has the eID application in place of the eMRTD application. */
  eid?: { pin: string; puk: string; pinTries: number; pinActive: boolean };

  accessControl: ChipProfile['accessControl'];
  pace: PaceCombination[];
  chipAuthentication: ChipAuthenticationKey[];
  activeAuthentication?: { key: PrivateKey; hash: HashName };
  /** Gives CVCA certificates, the most recent first. With it the chip does Terminal Authentication. */
  trustPoints?: () => Uint8Array[];
  extendedLength?: ChipProfile['extendedLength'];

  /** Whether there are DG11 and DG12. */
  details: boolean;
  /** The CSCA that issues, and the one that a station is to trust if that is another. */
  authority: Authority;
  trusted?: Authority;
  signer: SignerPlan;
  securityObject: {
    /** For the data groups. The signature's own hash is that of `algorithm`. */
    hash: HashName;
    algorithm: SignatureAlgorithm;
    contentType: string;
  };
  hooks: Hooks;
}

/** A fictional person. */
export interface Holder {
  /** In the letters of the MRZ, with spaces. */
  surname: string;
  givenNames: string;
  /** In national characters. */
  nationalName: [surname: string, givenNames: string];
  nationality: string;
  sex: 'F' | 'M' | '<';
  /** YYYYMMDD. */
  dateOfBirth: string;
  placeOfBirth: string;
  /** JPEG or JPEG 2000. */
  portrait: Uint8Array;
}

export type SecurityInfosFile = 'EF.CardAccess' | 'EF.CardSecurity' | 'EF.ChipSecurity' | 'DG14';

/** Ways to depart from a clean document, in the order in which they apply. */
export interface Hooks {
  /** Changes the MRZ before it is printed and stored. */
  mrz: ((lines: string[]) => string[])[];
  /** Changes the printed MRZ alone. */
  printedMrz: ((lines: string[]) => string[])[];
  /** Changes the encoded SecurityInfos of a file. */
  securityInfos: ((infos: Uint8Array[], file: SecurityInfosFile) => Uint8Array[])[];
  /** Changes the data groups while the issuer can still sign for them. */
  beforeSigning: ((files: ChipFiles) => void)[];
  /** Changes how EF.SOD and the other security objects are wrapped. */
  signedData: ((fields: SignedDataFields, signer: Certificate) => void)[];
  /** Changes the finished document, as a forger would. */
  afterIssue: ((profile: ChipProfile) => void)[];
  /** Stand between secure messaging and the commands. */
  commands: Interceptor[];
  /** Stand between the chip and the reader. */
  wire: ((link: CardLink, card: Card) => CardLink)[];
}
