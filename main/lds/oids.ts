import { STANDARDIZED_PARAMETERS } from '../crypto/domain-parameters';
import { HASHES } from '../crypto/hash';
import { CA_SUITES, PACE_SUITES, PROTOCOL_OID, RI_SUITES, TA_SUITES } from '../crypto/suites';

/** The names below each prefix, as pairs of last arcs and name. */
const FAMILIES: Record<string, string> = {
  '0.4.0.127.0.7': `1.2 standardizedDomainParameters  2.2.1.1 id-PK-DH  2.2.1.2 id-PK-ECDH
    2.2.1.3.2 id-PS-PK-ECDH-ECSchnorr  2.2.6 id-CI  2.2.7 id-eIDSecurity  2.2.8 id-PT
    2.2.11.1.2.3 id-PSA-ECDH-ECSchnorr-SHA-256  3.1.2.1 id-IS  3.1.2.2 id-AT  3.1.2.3 id-ST
    3.1.3.1 id-description  3.1.3.2 id-sector  3.1.4.1 id-DateOfBirth  3.1.4.2 id-DateOfExpiry
    3.1.4.3 id-CommunityID  3.1.5 id-DefectList  3.2.1 id-SecurityObject`,
  '0.4.0.127.0.7.1.1.4.1': `1 ecdsa-plain-SHA1  2 ecdsa-plain-SHA224  3 ecdsa-plain-SHA256
    4 ecdsa-plain-SHA384  5 ecdsa-plain-SHA512  6 ecdsa-plain-RIPEMD160`,
  '2.23.136.1.1': `1 id-icao-ldsSecurityObject  2 id-icao-cscaMasterList
    3 id-icao-cscaMasterListSigningKey  5 id-icao-aaProtocolObject  6.1 id-icao-nameChange
    6.2 id-icao-documentTypeList  7 id-icao-DeviationList  8 id-icao-DeviationListSigningKey
    13 id-EFDIR`,
  '1.3.27.1.1': '1 ldsSecurityObject  13 id-EFDIR',
  '1.2.528.1.1006.1.20': '1 ldsSecurityObject',
  '1.2.840.113549.1': `1.1 rsaEncryption  1.5 sha1WithRSAEncryption  1.8 id-mgf1
    1.10 id-RSASSA-PSS  1.11 sha256WithRSAEncryption  1.12 sha384WithRSAEncryption
    1.13 sha512WithRSAEncryption  1.14 sha224WithRSAEncryption  3.1 dhKeyAgreement  7.1 id-data
    7.2 id-signedData  9.1 emailAddress  9.3 contentType  9.4 messageDigest  9.5 signingTime`,
  '1.2.840.10045': `1.1 prime-field  2.1 id-ecPublicKey  4.1 ecdsa-with-SHA1
    4.3.1 ecdsa-with-SHA224  4.3.2 ecdsa-with-SHA256  4.3.3 ecdsa-with-SHA384
    4.3.4 ecdsa-with-SHA512`,
  '1.2.840.10046': '2.1 dhpublicnumber',
  '2.5.4': `3 commonName  5 serialNumber  6 countryName  7 localityName  8 stateOrProvinceName
    10 organizationName  11 organizationalUnitName`,
  '2.5.29': `14 subjectKeyIdentifier  15 keyUsage  16 privateKeyUsagePeriod  17 subjectAltName
    18 issuerAltName  19 basicConstraints  20 cRLNumber  21 reasonCode  31 cRLDistributionPoints
    32 certificatePolicies  35 authorityKeyIdentifier  37 extKeyUsage`,
};

function allNames(): Map<string, string> {
  const names = new Map<string, string>();
  for (const [prefix, table] of Object.entries(FAMILIES)) {
    for (const [, arcs = '', name = ''] of table.matchAll(/([\d.]+) (\S+)/g)) {
      names.set(`${prefix}.${arcs}`, name);
    }
  }
  for (const [name, oid] of Object.entries(PROTOCOL_OID)) names.set(oid, `id-${name}`);
  for (const { oid, label } of Object.values(HASHES)) names.set(oid, label);
  for (const group of STANDARDIZED_PARAMETERS) {
    if (group.kind === 'ECDH') names.set(group.oid, group.name);
  }
  for (const { oid, name } of [...PACE_SUITES, ...CA_SUITES, ...TA_SUITES, ...RI_SUITES]) {
    names.set(oid, name);
    // The family that a suite belongs to marks its domain parameters.
    names.set(oid.replace(/\.\d+$/, ''), name.replace(/-(3DES|AES|SHA|v1|PSS).*/, ''));
  }
  return names;
}

let names: Map<string, string> | undefined;

/** The name that its standard gives to an object identifier. */
export function oidName(oid: string): string | undefined {
  return (names ??= allNames()).get(oid);
}

/** The name and the number, or the number alone. */
export function describeOid(oid: string): string {
  const name = oidName(oid);
  return name ? `${name} (${oid})` : oid;
}
