import type { TreeNode } from '../../shared/tree';
import { toHex } from '../common/bytes';
import { describeKey } from '../crypto/public-key';
import { formatTag } from '../iso7816/tlv';
import { describeRights, describeTerminalType, type Chat, type CvRole } from './chat';
import { cvKeyOf, isCvSignedBy, type CvCertificate, type CvRequest } from './cv-certificate';
import { cvStanding, effectiveRights } from './cv-chain';
import { branch, leaf, orFault, shortHex } from './tree-nodes';

const ROLES: Record<CvRole, string> = {
  cvca: 'Country Verifying CA',
  'dv-domestic': 'Document Verifier, official domestic',
  'dv-foreign': 'Document Verifier, foreign or non-official',
  terminal: 'Terminal',
};

const EXTENSIONS: Record<string, string> = {
  '0.4.0.127.0.7.3.1.3.1': 'Hash of the certificate description',
  '0.4.0.127.0.7.3.1.3.2': 'Hashes of the sector keys',
};

function rightsNode(label: string, chat: Chat): TreeNode {
  const children = describeRights(chat).map((words) => ({ label: words }));
  return {
    label,
    value: children.length > 0 ? toHex(chat.bits) : `${toHex(chat.bits)}, none`,
    children,
  };
}

function keyNodes({ publicKey }: CvRequest, inherited?: string): TreeNode[] {
  const key =
    'key' in publicKey
      ? describeKey(publicKey.key)
      : `${inherited ?? 'EC'}, curve inherited from the CVCA`;
  return [...leaf('Algorithm', publicKey.suite.name), ...leaf('Public key', key)];
}

function extensionNodes({ extensions }: CvRequest): TreeNode[] {
  const nodes = extensions.map(({ oid, objects }) => ({
    label: EXTENSIONS[oid] ?? 'Unknown extension',
    value: oid,
    children: objects.flatMap(({ tag, value }) => leaf(formatTag(tag), shortHex(value))),
  }));
  return branch('Extensions', nodes);
}

/** With the issuers in `pool`, it shows the signature's standing and the effective rights too. */
export function cvCertificateTree(
  certificate: CvCertificate,
  pool: readonly CvCertificate[] = [],
): TreeNode {
  const { chr, car, chat, role } = certificate;
  const standing = cvStanding(certificate, pool);
  const verified = standing.status === 'verified' ? standing : undefined;
  const signature =
    standing.status === 'verified'
      ? `verifies under ${car}`
      : standing.status === 'issuer-missing'
        ? `not checked: ${standing.reference} is not at hand`
        : `does not verify at ${standing.certificate.chr}`;
  return {
    label: 'CV certificate',
    value: chr,
    children: [
      ...leaf('Holder (CHR)', chr),
      ...leaf('Issuer (CAR)', car),
      ...leaf('Role', role === 'cvca' && car !== chr ? `${ROLES[role]}, link` : ROLES[role]),
      ...leaf('Terminal type', describeTerminalType(chat.type)),
      ...leaf('Valid from', certificate.effective),
      ...leaf('Valid until', certificate.expires),
      ...keyNodes(certificate, verified && describeKey(verified.key.key)),
      ...leaf('Signature', signature),
      ...leaf('SHA-256 fingerprint', certificate.fingerprint.toUpperCase()),
      rightsNode('Rights', chat),
      ...(verified && role !== 'cvca'
        ? [rightsNode('Effective rights', effectiveRights([...verified.issuers, certificate]))]
        : []),
      ...extensionNodes(certificate),
    ],
  };
}

export function cvRequestTree(request: CvRequest): TreeNode {
  const proof = () => (isCvSignedBy(request, cvKeyOf(request)) ? 'verifies' : 'does not verify');
  return {
    label: 'CV certificate request',
    value: request.chr,
    children: [
      ...leaf('Holder (CHR)', request.chr),
      ...leaf('Expected issuer (CAR)', request.car || undefined),
      ...keyNodes(request),
      ...orFault('Inner signature', () => leaf('Inner signature', proof())),
      ...extensionNodes(request),
    ],
  };
}
