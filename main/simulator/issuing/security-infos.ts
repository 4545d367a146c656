import { groupOf } from '../../crypto/group';
import { HASHES, type HashName } from '../../crypto/hash';
import { encodePublicKey, type PublicKey } from '../../crypto/public-key';
import { encodeDomainParameters, type ParameterForm } from '../../crypto/public-key-parameters';
import { PROTOCOL_OID, type PaceCombination } from '../../crypto/suites';
import { DER, derInteger, derOid, derSequence } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import type { Blueprint, SecurityInfosFile } from '../blueprint';
import type { ChipAuthenticationKey, StaticKey } from '../chip/profile';
import { restrictedIdentificationKeys } from './eid-application';
import { derSet, sorted } from './encoding';
import { scalarNamed } from './keys';

const ACTIVE_AUTHENTICATION = '2.23.136.1.1.5';
const PRIVILEGED_TERMINAL = '0.4.0.127.0.7.2.2.8';
const ECDSA_PLAIN = '0.4.0.127.0.7.1.1.4.1';

const info = (oid: string, ...data: Uint8Array[]) => derSequence(derOid(oid), ...data);
const optionalId = (id: number | undefined) => (id === undefined ? [] : [derInteger(id)]);
const branch = ({ parameters }: StaticKey) => (parameters.kind === 'DH' ? 1 : 2);

export function paceInfo({ suite, parameters }: PaceCombination): Uint8Array {
  return info(suite.oid, derInteger(2), derInteger(parameters.id));
}

export function terminalAuthenticationInfo(version: 1 | 2): Uint8Array {
  return info(PROTOCOL_OID.TA, derInteger(version));
}

export function publicKeyInfo(key: StaticKey, form: ParameterForm): Uint8Array {
  const { parameters, privateKey, keyId } = key;
  const value = groupOf(parameters).generator.multiply(privateKey).encode();
  let publicKey: PublicKey;
  if (parameters.kind === 'ECDH') {
    publicKey = { type: 'ec', domain: parameters, point: value };
  } else {
    // Doc 9303-11, 6.2.3.1 asks for PKCS#3, which does not state the order.
    const { q, ...pkcs3 } = parameters;
    publicKey = { type: 'dh', domain: pkcs3, value };
  }
  const oid = `${PROTOCOL_OID.PK}.${branch(key)}`;
  return info(oid, encodePublicKey(publicKey, form), ...optionalId(keyId));
}

function chipAuthenticationInfos({ suites, version, keyId }: ChipAuthenticationKey): Uint8Array[] {
  return suites.map(({ oid }) => info(oid, derInteger(version), ...optionalId(keyId)));
}

/** The key of the Chip Authentication Mapping on each curve has that curve's identifier. */
export function mappingKeys({ pace, document }: Blueprint): StaticKey[] {
  const curves = pace.filter(({ suite }) => suite.mapping === 'CAM').map((it) => it.parameters);
  return [...new Set(curves)].map((parameters) => ({
    parameters,
    privateKey: scalarNamed(`${document.number} chip key`, parameters),
    keyId: parameters.id,
  }));
}

function activeAuthenticationInfo(hash: HashName): Uint8Array {
  const algorithm = `${ECDSA_PLAIN}.${Object.keys(HASHES).indexOf(hash) + 1}`;
  return info(ACTIVE_AUTHENTICATION, derInteger(1), derOid(algorithm));
}

/** Doc 9303-11, 9.2.11. */
function passportInfos(blueprint: Blueprint, file: SecurityInfosFile): Uint8Array[] {
  const { chipAuthentication, activeAuthentication: aa, trustPoints } = blueprint;
  const pace = blueprint.pace.map(paceInfo);
  if (file === 'EF.CardAccess') return pace;
  if (file === 'DG14') {
    return [
      ...pace,
      ...chipAuthentication.flatMap(chipAuthenticationInfos),
      ...chipAuthentication.map((key) => publicKeyInfo(key, 'explicit')),
      ...(aa?.key.type === 'ec' ? [activeAuthenticationInfo(aa.hash)] : []),
      ...(trustPoints ? [terminalAuthenticationInfo(1)] : []),
    ];
  }
  const keys = file === 'EF.CardSecurity' ? mappingKeys(blueprint) : [];
  return keys.length > 0 ? [...pace, ...keys.map((key) => publicKeyInfo(key, 'standardized'))] : [];
}

/** TR-03110-3, A.1.2. */
function idCardInfos(blueprint: Blueprint, file: SecurityInfosFile): Uint8Array[] {
  const signed = file !== 'EF.CardAccess';
  const infosOf = (key: ChipAuthenticationKey) => [
    ...chipAuthenticationInfos(key),
    info(
      `${PROTOCOL_OID.CA}.${branch(key)}`,
      encodeDomainParameters(key.parameters, 'standardized'),
      ...optionalId(key.keyId),
    ),
    ...(signed ? [publicKeyInfo(key, 'standardized')] : []),
  ];
  const privileged = blueprint.chipAuthentication.filter((key) => key.privileged);
  const restrictedIdentification = restrictedIdentificationKeys(blueprint).map((key) => {
    const authorizedOnly = encodeTlv(DER.BOOLEAN, Uint8Array.of(key.authorizedOnly ? 0xff : 0));
    return info(
      key.suite.oid,
      derSequence(derInteger(1), ...optionalId(key.keyId), authorizedOnly),
    );
  });
  return [
    terminalAuthenticationInfo(2),
    ...blueprint.pace.map(paceInfo),
    ...blueprint.chipAuthentication.filter((key) => !key.privileged).flatMap(infosOf),
    ...(signed ? restrictedIdentification : []),
    ...(privileged.length > 0 && file !== 'EF.CardSecurity'
      ? [info(PRIVILEGED_TERMINAL, derSet(...sorted(privileged.flatMap(infosOf))))]
      : []),
  ];
}

/** Undefined if the document has no use for the file. */
export function securityInfosOf(
  blueprint: Blueprint,
  file: SecurityInfosFile,
): Uint8Array | undefined {
  const clean = sorted((blueprint.eid ? idCardInfos : passportInfos)(blueprint, file));
  if (clean.length === 0) return undefined;
  const infos = blueprint.hooks.securityInfos.reduce((list, edit) => edit(list, file), clean);
  return infos.length > 0 ? derSet(...infos) : undefined;
}
