import type { TreeNode } from '../../shared/tree';
import { toLatin1 } from '../common/bytes';
import { describeKey } from '../crypto/public-key';
import { describeSignatureAlgorithm } from '../crypto/signature-algorithm';
import { DER, decodeOid } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { checkDepth } from '../iso7816/tlv';
import { certificateKey, roleOf, type Certificate, type CertificateRole } from './certificate';
import type { Crl } from './crl';
import { parseName } from './name';
import { branch, leaf, orFault, shortHex } from './tree-nodes';
import { EXTENSION, signatureAlgorithmOf, type Extension, type Signed } from './x509';

const ROLES: Record<CertificateRole, string> = {
  csca: 'Country Signing CA',
  'document-signer': 'Document Signer',
  'master-list-signer': 'Master List Signer',
  'deviation-list-signer': 'Deviation List Signer',
  'defect-list-signer': 'Defect List Signer',
  other: 'Not for travel documents',
};

const DIRECTORY_NAME = 0xa4;
const IA5_STRING = 0x16;
const WORDY_EXTENSIONS: string[] = [
  EXTENSION.subjectAltName,
  EXTENSION.issuerAltName,
  EXTENSION.cRLDistributionPoints,
  EXTENSION.certificatePolicies,
  EXTENSION.privateKeyUsagePeriod,
  EXTENSION.extKeyUsage,
  EXTENSION.documentTypeList,
];

/** The names, addresses, times and identifiers in an extension, without the structure around them. */
function wordsIn(bytes: Uint8Array, depth = 1): string[] {
  checkDepth(depth);
  return new Fields(bytes, 'An extension')
    .repeat((fields) => fields.take())
    .flatMap(({ tag, constructed, value }) => {
      if (tag === DIRECTORY_NAME) return [parseName(value).text];
      if (constructed) return wordsIn(value, depth + 1);
      if (tag === DER.OID) return [decodeOid(value)];
      const textual = tag >= 0x80 || tag === IA5_STRING || tag === DER.PRINTABLE_STRING;
      return textual && value.every((byte) => byte >= 0x20 && byte < 0x7f) ? [toLatin1(value)] : [];
    });
}

function extensionNodes(extensions: Extension[], decoded: Record<string, string | undefined>) {
  const nodes = extensions.flatMap(({ oid, critical, value }) => {
    const [name = oid] = Object.entries(EXTENSION).find(([, known]) => known === oid) ?? [];
    const label = critical ? `${name} (critical)` : name;
    const words = () =>
      WORDY_EXTENSIONS.includes(oid) ? wordsIn(value).join('; ') : shortHex(value);
    return orFault(label, () => leaf(label, decoded[name] ?? words()));
  });
  return branch('Extensions', nodes);
}

function algorithmNode(signed: Signed): TreeNode[] {
  const label = 'Signature algorithm';
  return orFault(label, () =>
    leaf(label, describeSignatureAlgorithm(signatureAlgorithmOf(signed))),
  );
}

function keyNode(certificate: Certificate): TreeNode[] {
  return orFault('Public key', () => {
    const key = certificateKey(certificate);
    const detail =
      key.type === 'rsa' ? `exponent ${key.exponent}` : `${key.form ?? 'named'} parameters`;
    return leaf('Public key', `${describeKey(key)}, ${detail}`);
  });
}

export function certificateTree(certificate: Certificate): TreeNode {
  const { subject, ca } = certificate;
  return {
    label: 'Certificate',
    value: subject.label,
    children: [
      ...leaf('Subject', subject.text),
      ...leaf('Issuer', certificate.issuer.text),
      ...leaf('Role', ROLES[roleOf(certificate)]),
      ...leaf('Serial number', certificate.serialHex.toUpperCase()),
      ...leaf('Valid from', certificate.notBefore),
      ...leaf('Valid until', certificate.notAfter),
      ...keyNode(certificate),
      ...algorithmNode(certificate),
      ...leaf('SHA-256 fingerprint', certificate.fingerprint.toUpperCase()),
      ...extensionNodes(certificate.extensions, {
        subjectKeyIdentifier: certificate.subjectKeyId?.toUpperCase(),
        authorityKeyIdentifier: certificate.authorityKeyId?.toUpperCase(),
        keyUsage: certificate.keyUsage?.join(', '),
        basicConstraints: ca ? 'CA' : 'not a CA',
        nameChange: 'the CSCA changed its name',
      }),
    ],
  };
}

export function crlTree(crl: Crl): TreeNode {
  const revoked = crl.revoked.map(({ serialHex, date, reason }) => ({
    label: serialHex.toUpperCase(),
    value: [date.toISOString().slice(0, 10), reason].filter(Boolean).join(', '),
  }));
  return {
    label: 'Certificate revocation list',
    value: crl.issuer.label,
    children: [
      ...leaf('Issuer', crl.issuer.text),
      ...leaf('This update', crl.thisUpdate),
      ...leaf('Next update', crl.nextUpdate),
      ...leaf('Scope', crl.complete ? undefined : 'partial: it cannot show that a signer is good'),
      ...algorithmNode(crl),
      ...leaf('SHA-256 fingerprint', crl.fingerprint.toUpperCase()),
      ...extensionNodes(crl.extensions, {
        authorityKeyIdentifier: crl.authorityKeyId?.toUpperCase(),
        cRLNumber: crl.number?.toString(),
      }),
      { label: 'Revoked certificates', value: String(revoked.length), children: revoked },
    ],
  };
}
