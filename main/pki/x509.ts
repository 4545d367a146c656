import { toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import type { PublicKey } from '../crypto/public-key';
import { verifySignature } from '../crypto/signature';
import {
  describeSignatureAlgorithm,
  parseSignatureAlgorithm,
  type SignatureAlgorithm,
} from '../crypto/signature-algorithm';
import { DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import type { Tlv } from '../iso7816/tlv';

/** What certificates and CRLs share: bytes as they were signed, and the signature over them. */
export interface Signed {
  tbs: Uint8Array;
  /** The AlgorithmIdentifier inside `tbs`, and its unsigned copy beside it. */
  innerAlgorithm: Uint8Array;
  outerAlgorithm: Uint8Array;
  signature: Uint8Array;
}

export interface Extension {
  oid: string;
  critical: boolean;
  value: Uint8Array;
}

export const EXTENSION = {
  subjectKeyIdentifier: '2.5.29.14',
  keyUsage: '2.5.29.15',
  privateKeyUsagePeriod: '2.5.29.16',
  subjectAltName: '2.5.29.17',
  issuerAltName: '2.5.29.18',
  basicConstraints: '2.5.29.19',
  cRLNumber: '2.5.29.20',
  reasonCode: '2.5.29.21',
  deltaCRLIndicator: '2.5.29.27',
  issuingDistributionPoint: '2.5.29.28',
  cRLDistributionPoints: '2.5.29.31',
  certificatePolicies: '2.5.29.32',
  authorityKeyIdentifier: '2.5.29.35',
  extKeyUsage: '2.5.29.37',
  nameChange: '2.23.136.1.1.6.1',
  documentTypeList: '2.23.136.1.1.6.2',
} as const;

/** The first critical extension that is none of these. It may restrict its object in any way. */
export function unknownCritical(extensions: readonly Extension[]): string | undefined {
  const known: string[] = Object.values(EXTENSION);
  return extensions.find(({ oid, critical }) => critical && !known.includes(oid))?.oid;
}

export const TIME_TAGS = [DER.UTC_TIME, DER.GENERALIZED_TIME];

/** The three members of a certificate or CRL. What follows the object in `bytes` is ignored. */
export function readSigned(bytes: Uint8Array, owner: string) {
  const whole = new Fields(bytes, owner).take(DER.SEQUENCE);
  const outer = new Fields(whole.value, owner);
  const tbs = outer.take(DER.SEQUENCE);
  const signed = {
    raw: whole.raw,
    tbs: tbs.raw,
    outerAlgorithm: outer.take(DER.SEQUENCE).raw,
    signature: outer.bytesOfBits(),
  };
  outer.end();
  return { signed, fields: new Fields(tbs.value, owner) };
}

/** Throws `malformed` or `unsupported-algorithm`. */
export function signatureAlgorithmOf(signed: Signed): SignatureAlgorithm {
  return parseSignatureAlgorithm(signed.innerAlgorithm);
}

/** Over the original bytes. Throws `malformed` or `unsupported-algorithm` if it cannot tell. */
export function isSignedBy(signed: Signed, key: PublicKey): boolean {
  const algorithm = signatureAlgorithmOf(signed);
  const outer = parseSignatureAlgorithm(signed.outerAlgorithm);
  return (
    describeSignatureAlgorithm(outer) === describeSignatureAlgorithm(algorithm) &&
    verifySignature(algorithm, key, signed.tbs, signed.signature)
  );
}

export function readExtensions(list: Fields | undefined): Extension[] {
  return (
    list?.repeat((extensions) => {
      const fields = extensions.enter();
      return {
        oid: fields.oid(),
        critical: isTrue(fields.optional(DER.BOOLEAN)),
        value: fields.take(DER.OCTET_STRING).value,
      };
    }) ?? []
  );
}

/** BER: any byte but zero. */
export function isTrue(flag: Tlv | undefined): boolean {
  return flag?.value.some((byte) => byte !== 0) ?? false;
}

/** The content of one extension, ready to be read. */
export function openExtension(extensions: Extension[], name: keyof typeof EXTENSION) {
  const extension = extensions.find(({ oid }) => oid === EXTENSION[name]);
  return extension && new Fields(extension.value, `The extension ${name}`);
}

export function authorityKeyIdOf(extensions: Extension[]): string | undefined {
  const id = openExtension(extensions, 'authorityKeyIdentifier')?.enter().optional(0x80);
  return id?.value.length ? lowerHex(id.value) : undefined;
}

export function lowerHex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex');
}

/** Equal for one serial number with or without leading zeros, which issuers are careless about. */
export function canonicalSerial(serialHex: string): string {
  return serialHex.replace(/^(00)+(?=.)/, '');
}

const TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:[.,]\d+)?(?:Z|([+-]\d\d)(\d\d))?$/;

/** UTCTime or GeneralizedTime, also without seconds or with an offset. Throws `malformed`. */
export function parseTime({ tag, value }: Tlv): Date {
  const text = toLatin1(value.subarray(0, 32));
  const century = tag !== DER.UTC_TIME ? '' : text < '50' ? '20' : '19';
  const [, year, month, day, hour, minute, second = '00', offset = '+00', offsetMinutes = '00'] =
    TIME.exec(century + text) ?? [];
  const clock = [hour, minute, second].join(':');
  const time = new Date(`${[year, month, day].join('-')}T${clock}${offset}:${offsetMinutes}`);
  if (year === undefined || Number.isNaN(time.getTime())) {
    throw malformed('A time is not a valid date.');
  }
  return time;
}
