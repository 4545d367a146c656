import { AsnConvert, OctetString } from '@peculiar/asn1-schema';
import * as x509 from '@peculiar/asn1-x509';
import { fromLatin1 } from '../../common/bytes';
import { hash } from '../../crypto/hash';
import { encodePublicKey, type PublicKey } from '../../crypto/public-key';
import { DER, derInteger, derSequence } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import { encodeName } from '../../pki/issue';
import { derSet } from './encoding';

const DOCUMENT_TYPE_LIST = '2.23.136.1.1.6.2';
/** A reserved domain: the product never fetches a CRL, and nobody else will find one here. */
const DOMAIN = 'csca.utopia.example';

export interface ProfileOptions {
  role: 'csca' | 'document-signer';
  publicKey: PublicKey;
  issuerKey: PublicKey;
  /** The code of Doc 9303-3. */
  country: string;
  keyUsagePeriod: [from: Date, until: Date];
  /** The codes that a Document Signer may sign for. */
  documentTypes?: string[];
  without?: ('authorityKeyId' | 'basicConstraints')[] | undefined;
}

function extension(extnID: string, value: object, critical = false): Uint8Array {
  const extnValue = new OctetString(
    value instanceof Uint8Array ? value : AsnConvert.serialize(value),
  );
  return new Uint8Array(AsnConvert.serialize(new x509.Extension({ extnID, critical, extnValue })));
}

const keyId = (key: PublicKey): Uint8Array => hash('sha1', encodePublicKey(key));

/** The extensions that Doc 9303-12, table 6, makes mandatory for the role. */
export function profileExtensions(options: ProfileOptions): Uint8Array[] {
  const { role, keyUsagePeriod, documentTypes = [], without = [] } = options;
  const [notBefore, notAfter] = keyUsagePeriod;
  const { keyCertSign, cRLSign, digitalSignature } = x509.KeyUsageFlags;
  const names = [
    new x509.GeneralName({ rfc822Name: `specimen@${DOMAIN}` }),
    new x509.GeneralName({
      directoryName: AsnConvert.parse(encodeName(`L=${options.country}`), x509.Name),
    }),
  ];
  const fullName = [new x509.GeneralName({ uniformResourceIdentifier: `https://${DOMAIN}/crl` })];
  const distributionPoint = new x509.DistributionPointName({ fullName });
  const keyIdentifier = new x509.KeyIdentifier(keyId(options.issuerKey));
  const types = documentTypes.map((code) => encodeTlv(DER.PRINTABLE_STRING, fromLatin1(code)));

  return [
    !without.includes('authorityKeyId') &&
      extension(
        x509.id_ce_authorityKeyIdentifier,
        new x509.AuthorityKeyIdentifier({ keyIdentifier }),
      ),
    extension(
      x509.id_ce_subjectKeyIdentifier,
      new x509.SubjectKeyIdentifier(keyId(options.publicKey)),
    ),
    extension(
      x509.id_ce_keyUsage,
      new x509.KeyUsage(role === 'csca' ? keyCertSign | cRLSign : digitalSignature),
      true,
    ),
    extension(
      x509.id_ce_privateKeyUsagePeriod,
      new x509.PrivateKeyUsagePeriod({ notBefore, notAfter }),
    ),
    extension(x509.id_ce_subjectAltName, new x509.SubjectAlternativeName(names)),
    extension(x509.id_ce_issuerAltName, new x509.IssueAlternativeName(names)),
    extension(
      x509.id_ce_cRLDistributionPoints,
      new x509.CRLDistributionPoints([new x509.DistributionPoint({ distributionPoint })]),
    ),
    role === 'document-signer'
      ? extension(DOCUMENT_TYPE_LIST, derSequence(derInteger(0), derSet(...types)))
      : !without.includes('basicConstraints') &&
        extension(
          x509.id_ce_basicConstraints,
          new x509.BasicConstraints({ cA: true, pathLenConstraint: 0 }),
          true,
        ),
  ].filter((it) => it !== false);
}
