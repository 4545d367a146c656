import { encodeDomainParameters } from '../../main/crypto/public-key-parameters';
import { CA_SUITES, findSuite, PACE_SUITES, PROTOCOL_OID } from '../../main/crypto/suites';
import { derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { parseSecurityInfos } from '../../main/lds/security-infos';

const entry = (oid: string, required: Uint8Array, id?: number) =>
  derSequence(derOid(oid), required, ...(id === undefined ? [] : [derInteger(id)]));

export const infos = (...entries: Uint8Array[]) => parseSecurityInfos(encodeTlv(0x31, ...entries));

export const paceInfo = (suite: string, parameterId?: number, version = 2) =>
  entry(findSuite(PACE_SUITES, `id-PACE-${suite}`).oid, derInteger(version), parameterId);

export const explicitPaceParameters = (arc: number, parameters, parameterId?: number) =>
  entry(`${PROTOCOL_OID.PACE}.${arc}`, encodeDomainParameters(parameters, 'explicit'), parameterId);

export const caInfo = (suite: string, keyId?: number, version = 1) =>
  entry(findSuite(CA_SUITES, `id-CA-${suite}`).oid, derInteger(version), keyId);

export const caParameters = (parameters, keyId?: number) =>
  entry(`${PROTOCOL_OID.CA}.2`, encodeDomainParameters(parameters, 'explicit'), keyId);

export const caKey = (subjectPublicKeyInfo: Uint8Array, keyId?: number) =>
  entry(`${PROTOCOL_OID.PK}.2`, subjectPublicKeyInfo, keyId);

export const unknownInfo = () => entry('1.2.3.4', derInteger(1));
