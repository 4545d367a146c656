import { toLatin1 } from '../common/bytes';
import { hasCode, malformed, overLimit } from '../common/errors';
import { decodeOid, decodeSmallInteger, DER } from '../iso7816/der';
import { checkDepth, readTlv, readTlvs, type Tlv, unwrap } from '../iso7816/tlv';

interface Entry<Kind extends string> {
  kind: Kind;
  oid: string;
  /** The whole SecurityInfo as it was read. */
  raw: Uint8Array;
}

export interface PaceInfo extends Entry<'pace'> {
  version: number;
  parameterId?: number;
}

export interface PaceDomainParameterInfo extends Entry<'pace-domain-parameter'> {
  /** A whole AlgorithmIdentifier. */
  domainParameter: Uint8Array;
  parameterId?: number;
}

export interface ChipAuthenticationInfo extends Entry<'chip-authentication'> {
  version: number;
  keyId?: number;
}

export interface ChipAuthenticationDomainParameterInfo extends Entry<'chip-authentication-domain-parameter'> {
  /** A whole AlgorithmIdentifier. */
  domainParameter: Uint8Array;
  keyId?: number;
}

export interface ChipAuthenticationPublicKeyInfo extends Entry<'chip-authentication-public-key'> {
  /** A whole SubjectPublicKeyInfo. */
  publicKey: Uint8Array;
  keyId?: number;
}

export interface TerminalAuthenticationInfo extends Entry<'terminal-authentication'> {
  version: number;
  /** Where EF.CVCA lies, if not at its default identifiers. */
  efCvca?: { fileId: number; shortFileId?: number };
}

export interface ActiveAuthenticationInfo extends Entry<'active-authentication'> {
  version: number;
  /** An OID. */
  signatureAlgorithm: string;
}

export interface RestrictedIdentificationInfo extends Entry<'restricted-identification'> {
  version: number;
  keyId: number;
  authorizedOnly: boolean;
}

export interface RestrictedIdentificationDomainParameterInfo extends Entry<'restricted-identification-domain-parameter'> {
  domainParameter: Uint8Array;
}

export interface CardInfo extends Entry<'card-info'> {
  url: string;
}

/** What the chip offers only to a terminal with the "privileged terminal" right. */
export interface PrivilegedTerminalInfo extends Entry<'privileged-terminal'> {
  infos: SecurityInfo[];
}

export interface UnknownInfo extends Entry<'unknown'> {
  /** Set if the OID is known and the entry is not what its standard says. */
  fault?: string;
}

/** Doc 9303-11 section 9.2 and BSI TR-03110-3 appendix A.1. */
export type SecurityInfo =
  | PaceInfo
  | PaceDomainParameterInfo
  | ChipAuthenticationInfo
  | ChipAuthenticationDomainParameterInfo
  | ChipAuthenticationPublicKeyInfo
  | TerminalAuthenticationInfo
  | ActiveAuthenticationInfo
  | RestrictedIdentificationInfo
  | RestrictedIdentificationDomainParameterInfo
  | CardInfo
  | PrivilegedTerminalInfo
  | UnknownInfo;

/** Real sets have a few hundred bytes and two or three keys. Each key takes time to validate. */
const MAX_BYTES = 65_536;
const MAX_KEYS = 32;

const BSI_PROTOCOLS = '0.4.0.127.0.7.2.2.';
const ACTIVE_AUTHENTICATION = '2.23.136.1.1.5';

/**
 * A SET OF SecurityInfo: EF.CardAccess, or the signed content of EF.CardSecurity. An entry that is
 * unknown or faulty is kept as `unknown`. Throws `malformed` or `over-limit` if the set itself is.
 */
export function parseSecurityInfos(bytes: Uint8Array): SecurityInfo[] {
  if (bytes.length > MAX_BYTES) throw overLimit('A set of SecurityInfos', '64 KB');
  const infos = parseSet(readTlv(bytes), 1);
  if (infosOfKind(withPrivileged(infos), 'chip-authentication-public-key').length > MAX_KEYS) {
    throw overLimit('A set of SecurityInfos', `${MAX_KEYS} keys`);
  }
  return infos;
}

export function parseDg14(file: Uint8Array): SecurityInfo[] {
  return parseSecurityInfos(unwrap(file, 0x6e, 'DG14'));
}

export function infosOfKind<Kind extends SecurityInfo['kind']>(
  infos: readonly SecurityInfo[],
  kind: Kind,
): Extract<SecurityInfo, { kind: Kind }>[] {
  return infos.filter((info): info is Extract<SecurityInfo, { kind: Kind }> => info.kind === kind);
}

/** `infos`, followed by those that they reserve for privileged terminals. */
export function withPrivileged(infos: readonly SecurityInfo[]): SecurityInfo[] {
  return [...infos, ...infosOfKind(infos, 'privileged-terminal').flatMap((info) => info.infos)];
}

function parseSet(set: Tlv, depth: number): SecurityInfo[] {
  checkDepth(depth);
  if (set.tag !== DER.SET) throw malformed('The SecurityInfos are not a SET.');
  return readTlvs(set.value).map((entry) => {
    const [protocol, required, optional] = readTlvs(expect(entry, DER.SEQUENCE).value);
    const base = { oid: decodeOid(expect(protocol, DER.OID).value), raw: entry.raw };
    try {
      return parseEntry(base, required, optional, depth);
    } catch (error) {
      if (!hasCode(error, 'malformed')) throw error;
      return { ...base, kind: 'unknown', fault: error.message };
    }
  });
}

function parseEntry(
  base: { oid: string; raw: Uint8Array },
  required: Tlv | undefined,
  optional: Tlv | undefined,
  depth: number,
): SecurityInfo {
  const version = () => integer(required);
  const id = () => optional && integer(optional);
  const sequence = () => expect(required, DER.SEQUENCE).raw;

  if (base.oid === ACTIVE_AUTHENTICATION) {
    const signatureAlgorithm = decodeOid(expect(optional, DER.OID).value);
    return { ...base, kind: 'active-authentication', version: version(), signatureAlgorithm };
  }
  // Below bsi-de protocols(2) smartcard(2), the first arc names the protocol and the number of
  // arcs tells a suite from its family.
  const arcs = base.oid.startsWith(BSI_PROTOCOLS) ? base.oid.split('.').slice(8) : [];
  switch (`${arcs[0] ?? ''}/${arcs.length}`) {
    case '1/2':
      return {
        ...base,
        kind: 'chip-authentication-public-key',
        publicKey: sequence(),
        keyId: id(),
      };
    case '2/1': {
      const efCvca = optional && fileId(optional);
      return { ...base, kind: 'terminal-authentication', version: version(), efCvca };
    }
    case '3/2': {
      const kind = 'chip-authentication-domain-parameter';
      return { ...base, kind, domainParameter: sequence(), keyId: id() };
    }
    case '3/3':
      return { ...base, kind: 'chip-authentication', version: version(), keyId: id() };
    case '4/2':
      return {
        ...base,
        kind: 'pace-domain-parameter',
        domainParameter: sequence(),
        parameterId: id(),
      };
    case '4/3':
      return { ...base, kind: 'pace', version: version(), parameterId: id() };
    case '5/2': {
      const kind = 'restricted-identification-domain-parameter';
      return { ...base, kind, domainParameter: sequence() };
    }
    case '5/3': {
      const [protocolVersion, keyId, flag] = readTlvs(expect(required, DER.SEQUENCE).value);
      return {
        ...base,
        kind: 'restricted-identification',
        version: integer(protocolVersion),
        keyId: integer(keyId),
        authorizedOnly: expect(flag, DER.BOOLEAN).value.some(Boolean),
      };
    }
    case '6/1':
      return { ...base, kind: 'card-info', url: toLatin1(expect(required, 0x16).value) };
    case '8/1': {
      const infos = parseSet(expect(required, DER.SET), depth + 2);
      return { ...base, kind: 'privileged-terminal', infos };
    }
    default:
      return { ...base, kind: 'unknown' };
  }
}

function fileId(object: Tlv): TerminalAuthenticationInfo['efCvca'] {
  const [fid, sfid] = readTlvs(expect(object, DER.SEQUENCE).value);
  return {
    fileId: decodeSmallInteger(expect(fid, DER.OCTET_STRING).value),
    shortFileId: sfid?.value[0],
  };
}

function integer(object: Tlv | undefined): number {
  return decodeSmallInteger(expect(object, DER.INTEGER).value);
}

function expect(object: Tlv | undefined, tag: number): Tlv {
  if (object?.tag !== tag) throw malformed('A SecurityInfo lacks a field, or has a wrong one.');
  return object;
}
