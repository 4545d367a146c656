import type { TreeNode } from '../../../shared/tree';
import { toProblem } from '../../common/errors';
import { standardizedParameters } from '../../crypto/domain-parameters';
import { describeKey, parseDomainParameters, parsePublicKey } from '../../crypto/public-key';
import { formatTag, readTlv } from '../../iso7816/tlv';
import { describeOid, oidName } from '../oids';
import type { SecurityInfo } from '../security-infos';
import { rawTree } from './raw';

const TYPE_NAMES: Record<SecurityInfo['kind'], string> = {
  pace: 'PACEInfo',
  'pace-domain-parameter': 'PACEDomainParameterInfo',
  'chip-authentication': 'ChipAuthenticationInfo',
  'chip-authentication-domain-parameter': 'ChipAuthenticationDomainParameterInfo',
  'chip-authentication-public-key': 'ChipAuthenticationPublicKeyInfo',
  'terminal-authentication': 'TerminalAuthenticationInfo',
  'active-authentication': 'ActiveAuthenticationInfo',
  'restricted-identification': 'RestrictedIdentificationInfo',
  'restricted-identification-domain-parameter': 'RestrictedIdentificationDomainParameterInfo',
  'card-info': 'CardInfo',
  'privileged-terminal': 'PrivilegedTerminalInfo',
  unknown: 'SecurityInfo',
};

/** One entry, with every identifier and parameter named. */
export function securityInfoTree(info: SecurityInfo): TreeNode {
  const children: TreeNode[] = [{ label: 'Protocol', value: describeOid(info.oid) }];
  const add = (label: string, value: string | number | boolean | undefined) => {
    if (value !== undefined) children.push({ label, value: String(value) });
  };
  if ('version' in info) add('Version', info.version);
  if ('parameterId' in info && info.parameterId !== undefined) {
    const name = info.kind === 'pace' ? standardizedParameters(info.parameterId)?.name : undefined;
    add('Parameter ID', name ? `${info.parameterId} (${name})` : info.parameterId);
  }
  if ('domainParameter' in info) {
    add(
      'Domain parameters',
      orFault(() => parseDomainParameters(readTlv(info.domainParameter)).name),
    );
  }
  if ('publicKey' in info) children.push(publicKeyTree(info.publicKey));
  if ('keyId' in info) add('Key ID', info.keyId);
  if ('efCvca' in info)
    add('EF.CVCA', info.efCvca && formatTag(info.efCvca.fileId).padStart(4, '0'));
  if ('signatureAlgorithm' in info)
    add('Signature algorithm', describeOid(info.signatureAlgorithm));
  if ('authorizedOnly' in info) add('Authorized terminals only', info.authorizedOnly);
  if ('url' in info) add('URL', info.url);
  if ('infos' in info) info.infos.forEach((inner) => children.push(securityInfoTree(inner)));
  if (info.kind === 'unknown') {
    add('Fault', info.fault);
    children.push({ label: 'Encoding', children: rawTree(info.raw) });
  }
  return { label: TYPE_NAMES[info.kind], value: oidName(info.oid) ?? info.oid, children };
}

export function publicKeyTree(subjectPublicKeyInfo: Uint8Array): TreeNode {
  const value = orFault(() => describeKey(parsePublicKey(subjectPublicKeyInfo)));
  return { label: 'Public key', value, children: rawTree(subjectPublicKeyInfo)[0]?.children };
}

function orFault(describe: () => string): string {
  try {
    return describe();
  } catch (error) {
    return toProblem(error).message;
  }
}
