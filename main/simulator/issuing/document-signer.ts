import { fromLatin1, toBigInt } from '../../common/bytes';
import { fingerprint, hash } from '../../crypto/hash';
import { encodePublicKey } from '../../crypto/public-key';
import type { SignatureAlgorithm } from '../../crypto/signature';
import { encodePrivateKey, publicKeyOf, type PrivateKey } from '../../crypto/signing';
import { parseCertificate, type Certificate } from '../../pki/certificate';
import { issueCertificate } from '../../pki/issue';
import { signerOf, type Authority } from './authority';
import { profileExtensions, type ProfileOptions } from './certificate-profile';
import { addDays } from './dates';
import { remembered } from './keys';

/** The days for which a Document Signer's private key is in use. */
const SIGNING_DAYS = 90;

export interface SignerPlan {
  key: PrivateKey;
  /** Two letters. */
  country: string;
  notBefore: Date;
  notAfter: Date;
  /** Follows from the key and the dates if absent. */
  serial?: bigint;
  /** How the certificate is signed, if not in the way of the CSCA's own. */
  certificateAlgorithm?: SignatureAlgorithm;
  /** The document codes that it may sign for, or their first letters. */
  documentTypes?: string[];
  without?: ProfileOptions['without'];
  /** Signs the certificate in place of the authority that it names. */
  issuerKey?: PrivateKey;
  selfSigned?: boolean;
}

const issuedBy = remembered<Authority, Map<string, Certificate>>(() => new Map());

/** Equal plans share one certificate, as the files of a document and the documents of a signer do. */
export function documentSigner(plan: SignerPlan, authority: Authority): Certificate {
  const { key, issuerKey, serial, ...rest } = plan;
  const keys = [key, issuerKey].map((it) => it && fingerprint(encodePrivateKey(it)));
  const name = JSON.stringify([keys, serial?.toString(), rest]);
  const issued = issuedBy(authority);
  const certificate = issued.get(name) ?? parseCertificate(issue(plan, authority));
  issued.set(name, certificate);
  return certificate;
}

function issue(plan: SignerPlan, authority: Authority): Uint8Array {
  const { key, country, notBefore, notAfter, selfSigned } = plan;
  const publicKey = publicKeyOf(key);
  const csca = signerOf(authority);
  const digest = hash('sha256', encodePublicKey(publicKey), fromLatin1(notBefore.toISOString()));
  const extensions = profileExtensions({
    role: 'document-signer',
    publicKey,
    issuerKey: selfSigned ? publicKey : publicKeyOf(csca.privateKey),
    country: 'UTO',
    keyUsagePeriod: [notBefore, addDays(notBefore, SIGNING_DAYS)],
    documentTypes: plan.documentTypes ?? ['P', 'I'],
    without: plan.without,
  });
  const subject = `C=${country}, O=Utopia, OU=Specimen, CN=Document Signer SPECIMEN`;
  const serial = plan.serial ?? toBigInt(digest.subarray(0, 7));
  return issueCertificate(
    { subject, publicKey, serial, notBefore, notAfter, role: 'document-signer', extensions },
    selfSigned
      ? { privateKey: key }
      : {
          certificate: csca.certificate,
          privateKey: plan.issuerKey ?? csca.privateKey,
          algorithm: plan.certificateAlgorithm ?? csca.algorithm,
        },
  );
}
