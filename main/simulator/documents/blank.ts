import { fromLatin1, toBigInt } from '../../common/bytes';
import { hash } from '../../crypto/hash';
import type { Blueprint } from '../blueprint';
import { SPECIMEN_AUTHORITY } from '../issuing/authority';
import { addDays, dateOf } from '../issuing/dates';
import { rsaKey } from '../issuing/keys';
import { LDS_SECURITY_OBJECT } from '../issuing/security-objects';
import { holderNamed } from './holders';

/**
 * A passport with BAC and nothing more. Its number and CAN follow from `name`. It was issued two
 * years ago for ten years, on fixed days, so that its MRZ changes only with the year.
 */
export function blankBlueprint(name: string, now: Date): Blueprint {
  const digits = toBigInt(hash('sha256', fromLatin1(name))).toString();
  const year = now.getUTCFullYear();
  const dateOfIssue = `${year - 2}0416`;
  const dateOfExpiry = `${year + 8}0415`;
  return {
    now,
    expected: 'successful',
    holder: holderNamed('anna'),
    document: {
      format: 'TD3',
      code: 'P',
      number: `UT${digits.slice(-7)}`,
      issuingState: 'UTO',
      optionalData: `ZE${digits.slice(-13, -7)}B`,
      dateOfIssue,
      dateOfExpiry,
      can: digits.slice(-19, -13),
    },
    accessControl: 'bac',
    pace: [],
    chipAuthentication: [],
    details: false,
    authority: SPECIMEN_AUTHORITY,
    signer: {
      key: rsaKey('signer'),
      country: 'UT',
      notBefore: addDays(dateOf(dateOfIssue), -30),
      notAfter: addDays(dateOf(dateOfExpiry), 62),
    },
    securityObject: {
      hash: 'sha256',
      algorithm: { scheme: 'rsa-pkcs1', hash: 'sha256' },
      contentType: LDS_SECURITY_OBJECT,
    },
    hooks: {
      mrz: [],
      printedMrz: [],
      securityInfos: [],
      beforeSigning: [],
      signedData: [],
      afterIssue: [],
      commands: [],
      wire: [],
    },
  };
}
