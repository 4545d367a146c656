import { bitLength } from '../../main/common/bytes';
import { certificateKey, signatureAlgorithmOf } from '../../main/pki/certificate';
import { referenceJson } from '../support/reference';

/** What the product read, in the words of the samples' expected.json. */
const SCHEMES = {
  'rsa-pkcs1': 'RSA-PKCS1-v1_5',
  'rsa-pss': 'RSASSA-PSS',
  ecdsa: 'ECDSA',
  'ecdsa-plain': 'ECDSA',
};

export const samplesOfKind = (kind: string) =>
  Object.entries(referenceJson('samples/expected.json').files).filter(
    ([, facts]) => facts.kind === kind,
  );

export const isoFact = (time: Date) => time.toISOString().replace('.000', '');

export const schemeFact = ({ scheme, hash, saltLength }) =>
  `${SCHEMES[scheme]}/${hash}${saltLength === undefined ? '' : `/salt${saltLength}`}`;

export const algorithmFact = (signed) => schemeFact(signatureAlgorithmOf(signed));

export const keyFact = (key) =>
  key.type === 'rsa'
    ? { type: 'RSA', bits: bitLength(key.modulus), exponent: Number(key.exponent) }
    : { type: 'EC', curve: key.domain.name.replace('NIST ', ''), parameters: key.form };

export const certificateFacts = (certificate) => ({
  subject: certificate.subject.text,
  issuer: certificate.issuer.text,
  serialHex: certificate.serialHex,
  notBefore: isoFact(certificate.notBefore),
  notAfter: isoFact(certificate.notAfter),
  key: keyFact(certificateKey(certificate)),
  signatureAlgorithm: algorithmFact(certificate),
  subjectKeyId: certificate.subjectKeyId ?? null,
  authorityKeyId: certificate.authorityKeyId ?? null,
  certificateSha256: certificate.fingerprint,
});
