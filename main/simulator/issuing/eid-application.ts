import { fromHex, fromLatin1 } from '../../common/bytes';
import { findSuite, RI_SUITES } from '../../crypto/suites';
import { DER, derSequence } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import type { ChipFiles } from '../../lds/files';
import type { Blueprint } from '../blueprint';
import type { EidProfile } from '../chip/profile';
import { utf8 } from './encoding';
import { PARAMETER_ID, parametersOf, scalarNamed } from './keys';

const NUMERIC_STRING = 0x12;
const MUNICIPALITY_ID = fromHex('09990101000000');

const text = (value: string) => encodeTlv(DER.UTF8_STRING, utf8(value));
const printable = (value: string) => encodeTlv(DER.PRINTABLE_STRING, fromLatin1(value));
const date = (yyyymmdd: string) => encodeTlv(NUMERIC_STRING, fromLatin1(yyyymmdd));

/** The data groups of the eID application (TR-03110-4, 2.2.3). */
export function eidDataGroups({ holder, document }: Blueprint): ChipFiles {
  const [surname, givenNames] = holder.nationalName;
  const groups: Record<number, Uint8Array> = {
    1: printable(document.code),
    2: printable(document.issuingState),
    3: date(document.dateOfExpiry),
    4: text(givenNames),
    5: text(surname),
    6: text(''),
    7: text('Dr.'),
    8: date(holder.dateOfBirth),
    9: encodeTlv(0xa1, text(holder.placeOfBirth)),
    10: printable(holder.nationality),
    11: printable(holder.sex.replace('<', ' ')),
    13: text(surname),
    15: date(document.dateOfIssue),
    17: derSequence(
      encodeTlv(0xaa, text('Specimen Lane 17')),
      encodeTlv(0xab, text('Amaurot')),
      encodeTlv(0xad, printable(document.issuingState)),
      encodeTlv(0xae, printable('15160')),
    ),
    18: encodeTlv(DER.OCTET_STRING, MUNICIPALITY_ID),
  };
  return Object.fromEntries(
    Object.entries(groups).map(([n, value]) => [`eID.DG${n}`, encodeTlv(0x60 + Number(n), value)]),
  );
}

/** One key that any terminal may use, for revocation, and one for the holder's pseudonym. */
export function restrictedIdentificationKeys({ document }: Blueprint) {
  const suite = findSuite(RI_SUITES, 'id-RI-ECDH-SHA-256');
  const parameters = parametersOf(PARAMETER_ID.brainpoolP256r1);
  return [1, 2].flatMap((keyId): EidProfile['restrictedIdentification'] => {
    const privateKey = scalarNamed(`${document.number} RI ${keyId}`, parameters);
    return suite ? [{ suite, parameters, privateKey, keyId, authorizedOnly: keyId === 2 }] : [];
  });
}

export function eidProfile(blueprint: Blueprint, pin: NonNullable<Blueprint['eid']>): EidProfile {
  return {
    dateOfBirth: blueprint.holder.dateOfBirth,
    dateOfExpiry: blueprint.document.dateOfExpiry,
    municipalityId: MUNICIPALITY_ID,
    restrictedIdentification: restrictedIdentificationKeys(blueprint),
    pinTries: pin.pinTries,
    pinActive: pin.pinActive,
  };
}
