import type { Departure } from '../../../shared/trace';
import { toProblem } from '../../common/errors';
import { standardizedParameters } from '../../crypto/domain-parameters';
import { parseDomainParameters, parsePublicKey } from '../../crypto/public-key';
import {
  CA_SUITES,
  findSuite,
  isValidCombination,
  PACE_SUITES,
  PROTOCOL_OID,
} from '../../crypto/suites';
import { readTlv } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import {
  type ChipAuthenticationInfo,
  type ChipAuthenticationPublicKeyInfo,
  infosOfKind,
  type PaceDomainParameterInfo,
  type PaceInfo,
  type SecurityInfo,
} from '../../lds/security-infos';
import type { SecurityInfoFile } from './files';

export const sac = (clause: string): string => `ICAO SAC 1.1, ${clause}`;

const FIRST_EXPLICIT_ID = 32;

/** What is wrong and the clause that says so. One that is only odd or unwise is a warning. */
type Fault = [text: string, clause: string, severity?: 'warning'];
type Infos = readonly SecurityInfo[];

const toDepartures = (faults: Iterable<Fault>): Departure[] =>
  Array.from(faults, ([text, clause, severity]) => ({
    severity: severity ?? 'error',
    text,
    clause: sac(clause),
  }));

export function departuresOfFile(infos: Infos, file: SecurityInfoFile): Departure[] {
  const offers = infosOfKind(infos, 'pace');
  const standardized = offers.some(({ parameterId = -1 }) => standardizedParameters(parameterId));
  if (standardized || (offers.length === 0 && file !== 'EF.CardAccess')) return [];
  return toDepartures([['No PACEInfo uses standardized domain parameters.', '5.2.1']]);
}

/** `infos` are all the entries of the file. */
export function departuresOfEntry(info: SecurityInfo, infos: Infos, file: SecurityInfoFile) {
  switch (info.kind) {
    case 'pace':
      return toDepartures(paceFaults(info, infos, file));
    case 'pace-domain-parameter':
      return toDepartures(parameterFaults(info, infos));
    case 'chip-authentication':
      return toDepartures(suiteFaults(info, infos, file));
    case 'chip-authentication-public-key':
      return toDepartures(keyFaults(info, infos));
    case 'unknown':
      return toDepartures(info.fault ? [[info.fault, '5.3']] : []);
    default:
      return [];
  }
}

function* paceFaults(info: PaceInfo, infos: Infos, file: SecurityInfoFile): Generator<Fault> {
  const { oid, version, parameterId: id } = info;
  const suite = findSuite(PACE_SUITES, oid);
  if (!suite) yield ['The object identifier is not one of the 19 PACE suites.', '5.3.1'];
  if (version !== 2) yield [`The version is ${version} and must be 2.`, '5.3.1'];

  const explicit = infosOfKind(infos, 'pace-domain-parameter').filter((entry) =>
    oid.startsWith(`${entry.oid}.`),
  );
  const parameters = id === undefined ? undefined : standardizedParameters(id);
  if (id === undefined) {
    if (explicit.length !== 1 || suite?.mapping === 'CAM')
      yield ['parameterId is missing.', '5.3.1'];
  } else if (id >= FIRST_EXPLICIT_ID) {
    if (!explicit.some(({ parameterId = id }) => parameterId === id)) {
      yield [`No PACEDomainParameterInfo has the identifier ${id}.`, '5.2.1'];
    }
  } else if (!parameters) yield [`The parameter identifier ${id} is reserved.`, '5.7.1'];
  else if (suite && !isValidCombination({ suite, parameters })) {
    yield [`This suite cannot run on ${parameters.name}.`, '5.7.1'];
  }

  const keys = infosOfKind(infos, 'chip-authentication-public-key');
  if (
    suite?.mapping === 'CAM' &&
    file === 'EF.CardSecurity' &&
    !keys.some((key) => key.keyId === id)
  ) {
    yield ['No public key has a keyId equal to this parameterId, as CAM requires.', '5.3.1'];
  }
}

function* parameterFaults(info: PaceDomainParameterInfo, infos: Infos): Generator<Fault> {
  const { parameterId: id } = info;
  if (id === undefined && infosOfKind(infos, info.kind).length > 1) {
    yield ['parameterId is missing, although there are several sets.', '5.3.2'];
  }
  if (id !== undefined && id < FIRST_EXPLICIT_ID) {
    yield [`The identifier ${id} is reserved for standardized parameters.`, '5.7.1'];
  }
  if (orUndefined(() => parseDomainParameters(readTlv(info.domainParameter)).id) === undefined) {
    yield ['These parameters equal no known group, and could leak the password.', '5.3.2'];
  }
}

function* suiteFaults(
  { oid, version, keyId }: ChipAuthenticationInfo,
  infos: Infos,
  file: SecurityInfoFile,
): Generator<Fault> {
  if (!findSuite(CA_SUITES, oid)) {
    yield ['The object identifier is not one of the 8 suites of Chip Authentication.', '5.3.3'];
  }
  // Outside DG14 it describes version 2 or 3 of TR-03110, whose keys may be in another file.
  if (file !== 'DG14') return;
  if (version !== 1) yield [`The version is ${version}, and in DG14 must be 1.`, '5.3.3'];
  const keys = infosOfKind(infos, 'chip-authentication-public-key');
  if (keyId === undefined && keys.length > 1) {
    yield ['keyId is missing, although there are several keys.', '5.3.3'];
  } else if (!keys.some((key) => keyId === undefined || key.keyId === keyId)) {
    yield ['The public key that belongs to this entry is missing.', '5.2.2'];
  }
}

function* keyFaults(info: ChipAuthenticationPublicKeyInfo, infos: Infos): Generator<Fault> {
  const { keyId } = info;
  const keys = infosOfKind(infos, info.kind);
  if (keys.length > 1 && keyId === undefined) {
    yield ['keyId is missing, although there are several keys.', '5.3.4'];
  } else if (keys.some((other) => other !== info && other.keyId === keyId)) {
    yield ['Another key has the same keyId.', '5.3.4'];
  }
  const hasCam = infos.some(({ oid }) => findSuite(PACE_SUITES, oid)?.mapping === 'CAM');
  if (!hasCam && infosOfKind(infos, 'chip-authentication').length === 0) {
    yield ['No ChipAuthenticationInfo names a suite for this key.', '5.2.2', 'warning'];
  }

  try {
    const key = parsePublicKey(info.publicKey);
    const declared = info.oid === `${PROTOCOL_OID.PK}.1` ? 'dh' : 'ec';
    if (key.type !== declared) yield ['The key is not of the type that the entry names.', '5.3.4'];
    if (key.type === 'ec' && key.form === 'named') {
      yield ['The curve is named, and must be spelt out.', '5.7.2', 'warning'];
    }
  } catch (error) {
    yield [toProblem(error).message, '5.3.4'];
  }
}
