import type { TreeNode } from '../../shared/tree';
import { toHex } from '../common/bytes';
import { HASHES } from '../crypto/hash';
import { describeSignatureAlgorithm } from '../crypto/signature-algorithm';
import { parseCertificate } from './certificate';
import { parseCrl } from './crl';
import { defectEntries, listKind, masterListEntries, type DefectEntry } from './lists';
import {
  algorithmsOf,
  verifySignedData,
  type SignatureFinding,
  type SignedData,
  type SignerIdentifier,
  type SignerInfo,
} from './signed-data';
import { branch, leaf, orFault, shortHex } from './tree-nodes';
import { certificateTree, crlTree } from './tree-x509';

const LABELS = {
  'master-list': 'CSCA master list',
  'defect-list': 'Defect list',
  'deviation-list': 'Deviation list',
};

function describeSignerId(id: SignerIdentifier): string {
  if ('keyId' in id) return `key identifier ${id.keyId.toUpperCase()}`;
  return `serial number ${id.serialHex.toUpperCase()} of ${id.issuer.text}`;
}

function describeFinding(finding: SignatureFinding): string {
  switch (finding.status) {
    case 'valid':
      return `verifies under the enclosed ${finding.signer.subject.label}; whether to trust it is not checked here`;
    case 'content-altered':
      return 'does not verify: the content is not what was signed';
    case 'bad-signature':
      return `does not verify under ${finding.signer.subject.label}`;
    case 'no-signer':
      return "cannot be checked: the signer's certificate is not enclosed";
    case 'unusable':
      return `cannot be checked: ${finding.error.message}`;
  }
}

function signerNode(info: SignerInfo): TreeNode {
  const algorithms = () => {
    const { digest, signature } = algorithmsOf(info);
    return [
      ...leaf('Digest algorithm', HASHES[digest].label),
      ...leaf('Signature algorithm', describeSignatureAlgorithm(signature)),
    ];
  };
  const attributes = info.attributes.flatMap(({ oid, values }) =>
    leaf(oid, values.map(({ value }) => shortHex(value)).join(', ')),
  );
  return {
    label: 'Signer',
    value: describeSignerId(info.id),
    children: [
      ...orFault('Algorithms', algorithms),
      ...leaf('Signing time', info.signingTime),
      ...branch('Signed attributes', attributes),
    ],
  };
}

function defectNode(entry: DefectEntry): TreeNode {
  const { signerId, certificateHash, defects } = entry;
  return {
    label: 'Documents',
    ...(signerId && { value: `signed by ${describeSignerId(signerId)}` }),
    children: [
      ...leaf("Hash of the signer's certificate", certificateHash && toHex(certificateHash.value)),
      ...leaf('Document code', entry.documentCode),
      ...leaf('Document numbers', entry.documentNumbers?.join(', ')),
      ...defects.flatMap(({ oid, type, description }) =>
        leaf(type, description ? `${description} (${oid})` : oid),
      ),
    ],
  };
}

function contentNodes(data: SignedData): TreeNode[] {
  const kind = listKind(data);
  if (!kind)
    return leaf('Content', data.content.length > 0 ? `${data.content.length} bytes` : undefined);
  if (kind !== 'master-list') return branch('Entries', defectEntries(data).map(defectNode));
  const members = masterListEntries(data).flatMap((raw) =>
    orFault('Certificate', () => {
      const certificate = parseCertificate(raw);
      const { country, label } = certificate.subject;
      return [{ ...certificateTree(certificate), value: `${country}, ${label}` }];
    }),
  );
  return branch('CSCA certificates', members);
}

/** The content of a list is shown too; any other is for the caller to add. */
export function signedDataTree(data: SignedData): TreeNode {
  const kind = listKind(data);
  const signed = data.signerInfos.length > 0;
  return {
    label: kind ? LABELS[kind] : signed ? 'Signed data' : 'PKCS#7 bundle',
    children: [
      ...leaf('Content type', data.contentType),
      ...leaf('Signature', signed ? describeFinding(verifySignedData(data)) : 'none'),
      ...data.signerInfos.map(signerNode),
      ...branch('Enclosed certificates', [
        ...data.certificates.map(certificateTree),
        ...data.unreadableCertificates.flatMap((reason) => leaf('Certificate', reason)),
      ]),
      ...data.crls.flatMap((raw) => orFault('CRL', () => [crlTree(parseCrl(raw))])),
      ...orFault('Content', () => contentNodes(data)),
    ],
  };
}
