import { CIPHERS, type CipherSuite } from './cipher-suite';
import { STANDARDIZED_PARAMETERS, type KeyAgreement, type Standardized } from './domain-parameters';
import type { HashName } from './hash';

export type Mapping = 'GM' | 'IM' | 'CAM';

interface Suite {
  /** As in the standard, such as `id-PACE-ECDH-GM-AES-CBC-CMAC-128`. */
  name: string;
  oid: string;
}

export interface CaSuite extends Suite {
  keyAgreement: KeyAgreement;
  cipher: CipherSuite;
}

export interface PaceSuite extends CaSuite {
  mapping: Mapping;
}

export interface TaSuite extends Suite {
  scheme: 'RSA-v1-5' | 'RSA-PSS' | 'ECDSA';
  hash: HashName;
}

export interface RiSuite extends Suite {
  keyAgreement: KeyAgreement;
  hash: HashName;
}

/** bsi-de protocols(2) smartcard(2). */
const SMARTCARD = '0.4.0.127.0.7.2.2';

export const PROTOCOL_OID = {
  PK: `${SMARTCARD}.1`,
  TA: `${SMARTCARD}.2`,
  CA: `${SMARTCARD}.3`,
  PACE: `${SMARTCARD}.4`,
  RI: `${SMARTCARD}.5`,
} as const;

// Each of these lists is in the order of its last arc, which counts from 1.
const KEY_AGREEMENTS = ['DH', 'ECDH'] as const;
const HASHES = ['sha1', 'sha224', 'sha256', 'sha384', 'sha512'] as const;
const CIPHER_NAMES = [
  ['3DES-CBC-CBC', CIPHERS['3DES']],
  ['AES-CBC-CMAC-128', CIPHERS['AES-128']],
  ['AES-CBC-CMAC-192', CIPHERS['AES-192']],
  ['AES-CBC-CMAC-256', CIPHERS['AES-256']],
] as const;

const hashName = (hash: HashName): string => `SHA-${hash.slice(3)}`;

function withEachCipher(name: string, oid: string, keyAgreement: KeyAgreement): CaSuite[] {
  return CIPHER_NAMES.map(([suffix, cipher], index) => ({
    name: `${name}-${suffix}`,
    oid: `${oid}.${index + 1}`,
    keyAgreement,
    cipher,
  }));
}

/** The 19 suites of Doc 9303-11, 9.2.1. */
export const PACE_SUITES: readonly PaceSuite[] = (
  [
    [1, 'DH', 'GM'],
    [2, 'ECDH', 'GM'],
    [3, 'DH', 'IM'],
    [4, 'ECDH', 'IM'],
    [6, 'ECDH', 'CAM'],
  ] as const
).flatMap(([arc, keyAgreement, mapping]) =>
  withEachCipher(`id-PACE-${keyAgreement}-${mapping}`, `${PROTOCOL_OID.PACE}.${arc}`, keyAgreement)
    .filter(({ cipher }) => mapping !== 'CAM' || cipher.name !== '3DES')
    .map((suite) => ({ ...suite, mapping })),
);

export const CA_SUITES: readonly CaSuite[] = KEY_AGREEMENTS.flatMap((keyAgreement, index) =>
  withEachCipher(`id-CA-${keyAgreement}`, `${PROTOCOL_OID.CA}.${index + 1}`, keyAgreement),
);

/** TR-03110-3, A.6.3 and A.6.4. */
export const TA_SUITES: readonly TaSuite[] = (
  [
    ['1.1', 'RSA-v1-5', 'sha1'],
    ['1.2', 'RSA-v1-5', 'sha256'],
    ['1.3', 'RSA-PSS', 'sha1'],
    ['1.4', 'RSA-PSS', 'sha256'],
    ['1.5', 'RSA-v1-5', 'sha512'],
    ['1.6', 'RSA-PSS', 'sha512'],
    ...HASHES.map((hash, index) => [`2.${index + 1}`, 'ECDSA', hash] as const),
  ] as const
).map(([arcs, scheme, hash]) => ({
  name: `id-TA-${scheme}-${hashName(hash)}`,
  oid: `${PROTOCOL_OID.TA}.${arcs}`,
  scheme,
  hash,
}));

export const RI_SUITES: readonly RiSuite[] = KEY_AGREEMENTS.flatMap((keyAgreement, branch) =>
  HASHES.map((hash, index) => ({
    name: `id-RI-${keyAgreement}-${hashName(hash)}`,
    oid: `${PROTOCOL_OID.RI}.${branch + 1}.${index + 1}`,
    keyAgreement,
    hash,
  })),
);

/** By dotted object identifier, or by name in any letter case. */
export function findSuite<T extends Suite>(table: readonly T[], oidOrName: string): T | undefined {
  const wanted = oidOrName.toLowerCase();
  return table.find(({ oid, name }) => oid === wanted || name.toLowerCase() === wanted);
}

export interface PaceCombination {
  suite: PaceSuite;
  parameters: Standardized;
}

/** The point encoding of the Integrated Mapping needs p ≡ 3 (mod 4), which rules out P-224. */
export function isValidCombination({ suite, parameters }: PaceCombination): boolean {
  if (suite.keyAgreement !== parameters.kind) return false;
  return suite.mapping !== 'IM' || parameters.kind === 'DH' || parameters.p % 4n === 3n;
}

/** All 141. */
export const PACE_COMBINATIONS: readonly PaceCombination[] = PACE_SUITES.flatMap((suite) =>
  STANDARDIZED_PARAMETERS.map((parameters) => ({ suite, parameters })).filter(isValidCombination),
);
