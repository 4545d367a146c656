import { concat, fromHex, toBigInt } from '../../common/bytes';
import type { SignatureAlgorithm } from '../../crypto/signature';
import { sign } from '../../crypto/signing';
import { DER, derInteger, derSequence } from '../../iso7816/der';
import { encodeTlv, readTlv, readTlvs } from '../../iso7816/tlv';
import type { Hooks } from '../blueprint';
import { expecting, signedByEcdsa } from '../documents/features';
import { issuedByUnknown } from '../documents/tampering';
import { signerOf, SPECIMEN_AUTHORITY, type Authority } from '../issuing/authority';
import { documentSigner } from '../issuing/document-signer';
import { editMembers } from '../issuing/encoding';
import { curveOf, ecKey, PARAMETER_ID, rsaKey } from '../issuing/keys';
import { both, only, type Change } from '../variants';
import type { Quirk } from './hooks';

const { brainpoolP256r1, brainpoolP320r1, brainpoolP384r1, brainpoolP512r1, p256, p521 } =
  PARAMETER_ID;
const SHA256_RSA: SignatureAlgorithm = { scheme: 'rsa-pkcs1', hash: 'sha256' };

const issuedBy =
  (authority: Authority): Change =>
  (blueprint) => {
    // A document of an unknown issuer stays one.
    if (blueprint.trusted) blueprint.trusted = authority;
    else blueprint.authority = authority;
  };

const ELLIPTIC_AUTHORITY: Authority = {
  subject: 'C=UT, O=Utopia, OU=Specimen, CN=CSCA Utopia SPECIMEN EC',
  key: () => ecKey('CSCA', brainpoolP384r1),
  algorithm: { scheme: 'ecdsa', hash: 'sha384' },
};

const contentType =
  (oid: string): Change =>
  ({ securityObject }) =>
    (securityObject.contentType = oid);

const wrapped =
  (edit: Hooks['signedData'][number]): Change =>
  ({ hooks }) =>
    hooks.signedData.push(edit);

const signedByRsa =
  (algorithm: SignatureAlgorithm, certificateAlgorithm?: SignatureAlgorithm): Change =>
  ({ signer, securityObject }) => {
    Object.assign(
      signer,
      { key: rsaKey('signer') },
      certificateAlgorithm && { certificateAlgorithm },
    );
    securityObject.algorithm = algorithm;
  };

const reorderedIssuer = wrapped((fields, { issuer, serialHex }) => {
  const name = editMembers(issuer.raw, [], (attributes) => attributes.reverse());
  fields.signerId = derSequence(name, encodeTlv(DER.INTEGER, fromHex(serialHex)));
});

/** The CSCA and another signer come first. */
const severalCertificates: Change = (blueprint) =>
  wrapped((fields, signer) => {
    const { authority } = blueprint;
    const other = documentSigner({ ...blueprint.signer, key: rsaKey('other-signer') }, authority);
    fields.certificates = [signerOf(authority).certificate.raw, other.raw, signer.raw];
  })(blueprint);

/** Signs on P-256 with the greater of s and n - s, whose top bit is then always set. */
const reencoded = (encode: (integer: Uint8Array) => Uint8Array): Change =>
  both(
    signedByEcdsa(p256),
    wrapped((fields) => {
      const { n } = curveOf(p256);
      fields.encodeSignature = (signature) => {
        const [r = 0n, s = 0n] = readTlvs(readTlv(signature).value).map((it) => toBigInt(it.value));
        const integers = [r, s > n - s ? s : n - s].map((it) => readTlv(derInteger(it)).value);
        return derSequence(...integers.map((it) => encodeTlv(DER.INTEGER, encode(it))));
      };
    }),
  );

function withNegativeSerial(certificate: Uint8Array): Uint8Array {
  return editMembers(certificate, [], ([old = certificate, ...rest]) => {
    const serial = encodeTlv(DER.INTEGER, fromHex('9C'));
    const body = editMembers(old, [], (fields) => fields.map((it, i) => (i === 1 ? serial : it)));
    const signature = sign(SHA256_RSA, SPECIMEN_AUTHORITY.key(), body);
    return [body, ...rest.slice(0, 1), encodeTlv(DER.BIT_STRING, Uint8Array.of(0), signature)];
  });
}

export const PKI_QUIRKS: Quirk[] = [
  {
    id: 'explicit-ec',
    description: 'The keys of the signer and the CSCA spell out their curves.',
    specimen: 'pace-passport',
    variants: [
      ['csca-and-signer', both(issuedBy(ELLIPTIC_AUTHORITY), signedByEcdsa())],
      ['p521', signedByEcdsa(p521, 'sha512')],
    ],
  },
  {
    id: 'electron-no-brainpool',
    description: 'The signer uses a Brainpool curve, which BoringSSL lacks.',
    specimen: 'pace-passport',
    variants: [
      ['p256', signedByEcdsa(brainpoolP256r1)],
      ['p320', signedByEcdsa(brainpoolP320r1)],
      ['p384', signedByEcdsa(brainpoolP384r1, 'sha384')],
      ['p512', signedByEcdsa(brainpoolP512r1, 'sha512')],
    ],
  },
  {
    id: 'sod-content-type',
    description: 'EF.SOD names its content by another identifier than that of ICAO.',
    specimen: 'pace-passport',
    variants: [
      ['1.3.27', contentType('1.3.27.1.1.1')],
      ['1.2.528', contentType('1.2.528.1.1006.1.20.1')],
      ['id-data', contentType('1.2.840.113549.1.7.1')],
    ],
  },
  {
    id: 'mixed-algorithms',
    description: 'Data groups, EF.SOD and the certificate each use an algorithm of their own.',
    specimen: 'pace-passport',
    variants: [
      ['sha-512-groups', ({ securityObject }) => (securityObject.hash = 'sha512')],
      [
        'pss-certificate',
        both(
          issuedBy(SPECIMEN_AUTHORITY),
          signedByRsa(SHA256_RSA, { scheme: 'rsa-pss', hash: 'sha512' }),
        ),
      ],
      ['pss-salt', signedByRsa({ scheme: 'rsa-pss', hash: 'sha384', saltLength: 20 })],
      [
        'sha-1',
        both(
          issuedBy(SPECIMEN_AUTHORITY),
          signedByRsa({ scheme: 'rsa-pkcs1', hash: 'sha1' }, { scheme: 'rsa-pkcs1', hash: 'sha1' }),
          ({ securityObject }) => (securityObject.hash = 'sha1'),
        ),
      ],
    ],
  },
  {
    id: 'signer-id-mismatch',
    description: 'EF.SOD names its signer wrongly, or holds several certificates or none.',
    specimen: 'pace-passport',
    variants: [
      [
        'serial',
        wrapped((it, { issuer }) => (it.signerId = derSequence(issuer.raw, derInteger(7)))),
      ],
      ['name-order', reorderedIssuer],
      [
        'key-id',
        wrapped(
          (it, { subjectKeyId = '' }) => (it.signerId = encodeTlv(0x80, fromHex(subjectKeyId))),
        ),
      ],
      ['several', severalCertificates],
      [
        'none',
        both(
          wrapped((it) => (it.certificates = [])),
          expecting('undetermined'),
        ),
      ],
    ],
  },
  {
    id: 'ecdsa-padded-int',
    description: 'The integers of the ECDSA signature have a needless zero, or lack a needed one.',
    specimen: 'pace-passport',
    variants: [
      ['padded', reencoded((integer) => concat(Uint8Array.of(0), integer))],
      ['unsigned', reencoded((integer) => integer.subarray(integer[0] === 0 ? 1 : 0))],
    ],
  },
  {
    id: 'anchor-profile',
    description: 'The CSCA or the signer lacks an extension, or has a negative serial number.',
    specimen: 'pace-passport',
    variants: [
      [
        'no-key-id',
        both(
          issuedBy({ ...SPECIMEN_AUTHORITY, without: ['authorityKeyId'] }),
          ({ signer }) => (signer.without = ['authorityKeyId']),
        ),
      ],
      ['not-a-ca', issuedBy({ ...SPECIMEN_AUTHORITY, without: ['basicConstraints'] })],
      ['negative-serial', issuedBy({ ...SPECIMEN_AUTHORITY, editCertificate: withNegativeSerial })],
    ],
  },
  {
    id: 'expired-in-path',
    description: 'The CSCA is linked from an earlier one that has expired.',
    specimen: 'pace-passport',
    variants: only(
      issuedBy({
        ...SPECIMEN_AUTHORITY,
        predecessor: { subject: SPECIMEN_AUTHORITY.subject, key: () => ecKey('earlier CSCA') },
      }),
    ),
  },
  {
    id: 'csca-missing',
    description: "The document's CSCA is on no list.",
    specimen: 'pace-passport',
    variants: only(both(issuedByUnknown, expecting('undetermined'))),
  },
];
