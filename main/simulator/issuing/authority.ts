import type { SignatureAlgorithm } from '../../crypto/signature';
import { publicKeyOf, type PrivateKey } from '../../crypto/signing';
import { parseCertificate } from '../../pki/certificate';
import { issueCertificate, issueCrl } from '../../pki/issue';
import { profileExtensions, type ProfileOptions } from './certificate-profile';
import { remembered, rsaKey } from './keys';

/** A Country Signing CA. */
export interface Authority {
  subject: string;
  key: () => PrivateKey;
  /** PKCS#1 v1.5 or ECDSA with SHA-256 if absent. Both are deterministic. */
  algorithm?: SignatureAlgorithm;
  /** The extensions that its own certificate lacks. */
  without?: ProfileOptions['without'];
  /** Changes its finished certificate. */
  editCertificate?: (certificate: Uint8Array) => Uint8Array;
  /** An expired CSCA that issued a link certificate to this one. */
  predecessor?: Authority;
}

export interface SpecimenTrust {
  csca: Uint8Array;
  crl: Uint8Array;
  /** Earlier CSCA certificates and the links from them. */
  earlier: Uint8Array[];
}

/** The Document Signer with this serial number is on the CRL. */
export const REVOKED_SERIAL = 0xdeadn;

// Far longer than Doc 9303-12 allows, so that a copy that was imported once stays good.
const FROM = new Date('2015-01-01');
const UNTIL = new Date('2099-12-31');

export const SPECIMEN_AUTHORITY: Authority = {
  subject: 'C=UT, O=Utopia, OU=Specimen, CN=CSCA Utopia SPECIMEN',
  key: () => rsaKey('csca'),
};

/** A CSCA that no station trusts. */
export const UNKNOWN_AUTHORITY: Authority = {
  subject: 'C=UT, O=Utopia, OU=Specimen, CN=CSCA Utopia UNLISTED',
  key: () => rsaKey('other-csca'),
};

function certify(holder: Authority, notBefore: Date, notAfter: Date, issuer?: Signer): Uint8Array {
  const privateKey = holder.key();
  const publicKey = publicKeyOf(privateKey);
  const extensions = profileExtensions({
    role: 'csca',
    publicKey,
    issuerKey: issuer ? publicKeyOf(issuer.privateKey) : publicKey,
    country: 'UTO',
    keyUsagePeriod: [notBefore, notAfter],
    without: holder.without,
  });
  const { subject, algorithm } = holder;
  return issueCertificate(
    { subject, publicKey, serial: issuer ? 2 : 1, notBefore, notAfter, role: 'csca', extensions },
    issuer ?? { privateKey, algorithm },
  );
}

type Signer = ReturnType<typeof signerWith>;

function signerWith({ key, algorithm }: Authority, certificate: Uint8Array) {
  return { privateKey: key(), algorithm, certificate: parseCertificate(certificate) };
}

/** The authority with its certificate, ready to sign. */
export const signerOf = remembered((authority: Authority): Signer => {
  const certificate = certify(authority, FROM, UNTIL);
  return signerWith(authority, authority.editCertificate?.(certificate) ?? certificate);
});

function earlierCertificates(authority: Authority): Uint8Array[] {
  const { predecessor } = authority;
  if (!predecessor) return [];
  const root = certify(predecessor, new Date('2005-01-01'), new Date('2020-01-01'));
  return [root, certify(authority, FROM, UNTIL, signerWith(predecessor, root))];
}

export const trustOf = remembered((authority: Authority): SpecimenTrust => {
  const signer = signerOf(authority);
  const revoked = [{ serial: REVOKED_SERIAL, date: FROM }];
  return {
    csca: signer.certificate.raw,
    crl: issueCrl({ thisUpdate: FROM, nextUpdate: UNTIL, revoked }, signer),
    earlier: earlierCertificates(authority),
  };
});

/** The specimens' CSCA certificate and CRL in DER: the same bytes in every process, on every day. */
export function specimenTrust(): SpecimenTrust {
  return trustOf(SPECIMEN_AUTHORITY);
}
