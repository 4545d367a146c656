import { toBigInt } from '../common/bytes';
import { fingerprint } from '../crypto/hash';
import { DER } from '../iso7816/der';
import type { Fields } from '../iso7816/der-fields';
import { parseName, type Name } from './name';
import {
  authorityKeyIdOf,
  EXTENSION,
  lowerHex,
  openExtension,
  parseTime,
  readExtensions,
  readSigned,
  TIME_TAGS,
  unknownCritical,
  type Extension,
  type Signed,
} from './x509';

export interface RevokedEntry {
  serialHex: string;
  date: Date;
  /** As RFC 5280, 5.3.1 names it, such as `keyCompromise`. */
  reason: string | undefined;
}

export interface Crl extends Signed {
  raw: Uint8Array;
  fingerprint: string;
  issuer: Name;
  authorityKeyId: string | undefined;
  thisUpdate: Date;
  nextUpdate: Date | undefined;
  number: bigint | undefined;
  revoked: RevokedEntry[];
  /** False for a delta CRL or one of limited scope, which cannot show that a signer is good. */
  complete: boolean;
  extensions: Extension[];
}

const REASONS = [
  'unspecified',
  'keyCompromise',
  'cACompromise',
  'affiliationChanged',
  'superseded',
  'cessationOfOperation',
  'certificateHold',
  undefined,
  'removeFromCRL',
  'privilegeWithdrawn',
  'aACompromise',
];
const ENUMERATED = 0x0a;
/** onlyContainsCACerts, onlySomeReasons and onlyContainsAttributeCerts. */
const LIMITED_SCOPES = [0x82, 0x83, 0x85];
/** Doc 9303-12 has a CSCA issue a CRL at least this often. */
const LONGEST_INTERVAL_MS = 90 * 24 * 3600 * 1000;

/** Throws `malformed` or `over-limit`. */
export function parseCrl(bytes: Uint8Array): Crl {
  const { signed, fields } = readSigned(bytes, 'The CRL');
  fields.optional(DER.INTEGER);
  const innerAlgorithm = fields.take(DER.SEQUENCE).raw;
  const issuer = parseName(fields.take(DER.SEQUENCE).raw);
  const thisUpdate = parseTime(fields.take(...TIME_TAGS));
  const next = fields.optional(...TIME_TAGS);
  const revoked = fields.enterOptional()?.repeat((list) => readEntry(list.enter())) ?? [];
  const extensions = readExtensions(fields.enterOptional(0xa0)?.enter());
  fields.end();

  const number = openExtension(extensions, 'cRLNumber')?.take(DER.INTEGER).value;
  return {
    ...signed,
    innerAlgorithm,
    fingerprint: fingerprint(signed.raw),
    issuer,
    authorityKeyId: authorityKeyIdOf(extensions),
    thisUpdate,
    nextUpdate: next && parseTime(next),
    number: number && toBigInt(number.subarray(-32)),
    revoked,
    complete: isComplete(extensions),
    extensions,
  };
}

function readEntry(fields: Fields): RevokedEntry {
  const serialHex = lowerHex(fields.take(DER.INTEGER).value);
  const date = parseTime(fields.take(...TIME_TAGS));
  const extensions = readExtensions(fields.enterOptional());
  const code = openExtension(extensions, 'reasonCode')?.optional(ENUMERATED)?.value[0];
  return { serialHex, date, reason: code === undefined ? undefined : REASONS[code] };
}

function isComplete(extensions: Extension[]): boolean {
  const scope = openExtension(extensions, 'issuingDistributionPoint')?.enter();
  const limited = scope
    ?.repeat((fields) => fields.take())
    .some(({ tag, value }) => LIMITED_SCOPES.includes(tag) && value.some((byte) => byte !== 0));
  const isDelta = extensions.some(({ oid }) => oid === EXTENSION.deltaCRLIndicator);
  return !limited && !isDelta && !unknownCritical(extensions);
}

/** When the CRL goes stale. */
export function crlExpiry({ thisUpdate, nextUpdate }: Crl): Date {
  return nextUpdate ?? new Date(thisUpdate.getTime() + LONGEST_INTERVAL_MS);
}
