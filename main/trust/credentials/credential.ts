import { malformed } from '../../common/errors';
import { STANDARDIZED_PARAMETERS } from '../../crypto/domain-parameters';
import { ecPublicKey, type PublicKey } from '../../crypto/public-key';
import { verifySignature } from '../../crypto/signature';
import { parsePrivateKey, sign, type PrivateKey } from '../../crypto/signing';
import type { TaSuite } from '../../crypto/suites';
import {
  parseCvCertificate,
  suiteAlgorithm,
  type CvCertificate,
  type CvRequest,
} from '../../pki/cv-certificate';

/** Signs in the way that the terminal's certificate names. The key itself stays out of reach. */
export type Sign = (data: Uint8Array) => Promise<Uint8Array>;

/** A terminal certificate with the use of its key. */
export interface TerminalCredential {
  certificate: CvCertificate;
  /** The DV, link and CVCA certificates that came with it. */
  issuers: CvCertificate[];
  /** For Restricted Identification: a whole public key data object 7F49. */
  sectorKey?: Uint8Array | undefined;
  /** May ask for a passphrase. Throws `credential-locked`, `wrong-passphrase` or a token's errors. */
  unlock(): Promise<Sign>;
}

export interface CredentialBytes {
  /** In any order. */
  certificates: Uint8Array[];
  /** Unencrypted DER. */
  privateKey: Uint8Array;
  sectorKey?: Uint8Array | undefined;
}

/** A credential that is not stored. Throws `malformed` without a terminal certificate. */
export function credentialFrom(bytes: CredentialBytes): TerminalCredential {
  const all = bytes.certificates.map(parseCvCertificate);
  const certificate = all.find(({ role }) => role === 'terminal');
  if (!certificate) throw malformed("None of the CV certificates is a terminal's.");
  return {
    certificate,
    issuers: all.filter(({ role }) => role !== 'terminal'),
    sectorKey: bytes.sectorKey,
    unlock: () =>
      Promise.resolve(
        signWith(privateKeyFor(certificate, bytes.privateKey), certificate.publicKey),
      ),
  };
}

export function signWith(key: PrivateKey, { suite }: { suite: TaSuite }): Sign {
  return (data) => Promise.resolve().then(() => sign(suiteAlgorithm(suite), key, data));
}

/** The holder lends its curve to a SEC1 key that names none. Throws `malformed`. */
export function privateKeyFor(holder: CvRequest, der: Uint8Array): PrivateKey {
  const key = holderKey(holder);
  return parsePrivateKey(der, key.type === 'ec' ? key.domain : undefined);
}

/** The holder's key without its chain at hand: a point lies on only one of the known curves. */
export function holderKey({ publicKey, chr }: CvRequest): PublicKey {
  if ('key' in publicKey) return publicKey.key;
  for (const curve of STANDARDIZED_PARAMETERS) {
    try {
      if (curve.kind === 'ECDH') return ecPublicKey(curve, publicKey.point);
    } catch {
      continue;
    }
  }
  throw malformed(`The key in the certificate ${chr} is on none of the standardized curves.`);
}

export function isSignatureOf(holder: CvRequest, data: Uint8Array, signature: Uint8Array): boolean {
  return verifySignature(
    suiteAlgorithm(holder.publicKey.suite),
    holderKey(holder),
    data,
    signature,
  );
}
