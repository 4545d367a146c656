import { bitLength, toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import { fingerprint, HASHES } from '../crypto/hash';
import { verifySignature } from '../crypto/signature';
import { Fields } from '../iso7816/der-fields';
import { CHAT_TAG, chatRole, parseChat, type Chat, type CvRole } from './chat';
import {
  completeCvKey,
  parseCvKey,
  PUBLIC_KEY_TAG,
  suiteAlgorithm,
  type CvKey,
  type StatedCvKey,
} from './cv-key';

export { suiteAlgorithm, type CvKey } from './cv-key';

/** TR-03110-3, D.2. */
export const CV_TAG = {
  certificate: 0x7f21,
  body: 0x7f4e,
  profile: 0x5f29,
  car: 0x42,
  chr: 0x5f20,
  effective: 0x5f25,
  expires: 0x5f24,
  extensions: 0x65,
  extension: 0x73,
  signature: 0x5f37,
  authentication: 0x67,
} as const;

export interface CvExtension {
  oid: string;
  /** The context-specific objects after the identifier. */
  objects: { tag: number; value: Uint8Array }[];
}

/** A request is a certificate without rights and dates, signed by its own key (TR-03110-3, C.2). */
export interface CvRequest {
  raw: Uint8Array;
  /** Body and signature without the `7F21` around them, as PSO:Verify Certificate sends them. */
  content: Uint8Array;
  /** The `7F4E` object, which is what is signed. */
  body: Uint8Array;
  signature: Uint8Array;
  /** Certification Authority Reference. Empty in a request that names none. */
  car: string;
  /** Certificate Holder Reference. */
  chr: string;
  publicKey: StatedCvKey;
  extensions: CvExtension[];
}

/** A card-verifiable certificate (TR-03110-3, C.1). */
export interface CvCertificate extends CvRequest {
  fingerprint: string;
  chat: Chat;
  role: CvRole;
  /** ISO dates in GMT. Both days belong to the validity. */
  effective: string;
  expires: string;
}

const OWNER = 'The CV certificate';
const MAX_REFERENCE_LENGTH = 32;

function read(bytes: Uint8Array) {
  const whole = new Fields(bytes, OWNER).take(CV_TAG.certificate);
  const outer = new Fields(whole.value, OWNER);
  const body = outer.take(CV_TAG.body);
  const signature = outer.take(CV_TAG.signature).value;
  outer.end();

  const fields = new Fields(body.value, OWNER);
  if (fields.take(CV_TAG.profile).value.some((byte) => byte !== 0)) {
    throw malformed(`${OWNER} has a profile other than version 1.`);
  }
  const car = reference(fields.optional(CV_TAG.car)?.value ?? new Uint8Array());
  const publicKey = parseCvKey(fields.take(PUBLIC_KEY_TAG).value);
  const chr = reference(fields.take(CV_TAG.chr).value);
  const head = { raw: whole.raw, content: whole.value, body: body.raw, signature };
  return { head: { ...head, car, chr, publicKey }, fields };
}

function reference(bytes: Uint8Array): string {
  if (bytes.length > MAX_REFERENCE_LENGTH) throw malformed(`${OWNER} has an overlong reference.`);
  return toLatin1(bytes);
}

function readExtensions(fields: Fields): CvExtension[] {
  const extensions = fields.enterOptional(CV_TAG.extensions)?.repeat((list) => {
    const template = list.enter(CV_TAG.extension);
    return { oid: template.oid(), objects: template.repeat((it) => it.take()) };
  });
  fields.end();
  return extensions ?? [];
}

/** Six digits, one in each byte: YYMMDD in this century (TR-03110-3, D.2.1.3). */
function parseCvDate(digits: Uint8Array): string {
  const valid = digits.length === 6 && digits.every((digit) => digit <= 9);
  const date = valid ? digits.join('').replace(/(..)(..)(..)/, '20$1-$2-$3') : '';
  if (Number.isNaN(Date.parse(date)) || cvDate(new Date(date)) !== date) {
    throw malformed(`${OWNER} has a date that does not exist.`);
  }
  return date;
}

/** The day in GMT, in the form of `effective` and `expires`. */
export function cvDate(time: Date): string {
  return time.toISOString().slice(0, 10);
}

/** A whole `7F21` object. Throws `malformed`, `invalid-public-key` or `unsupported-algorithm`. */
export function parseCvCertificate(bytes: Uint8Array): CvCertificate {
  const { head, fields } = read(bytes);
  if (!head.car || !head.chr) throw malformed(`${OWNER} does not name its issuer and holder.`);
  const chat = parseChat(fields.take(CHAT_TAG).raw);
  return {
    ...head,
    fingerprint: fingerprint(head.raw),
    chat,
    role: chatRole(chat),
    effective: parseCvDate(fields.take(CV_TAG.effective).value),
    expires: parseCvDate(fields.take(CV_TAG.expires).value),
    extensions: readExtensions(fields),
  };
}

/** With or without the outer signature, which is not checked. Throws as `parseCvCertificate`. */
export function parseCvRequest(bytes: Uint8Array): CvRequest {
  const authenticated = new Fields(bytes, OWNER).optional(CV_TAG.authentication);
  const { head, fields } = read(authenticated?.value ?? bytes);
  fields.optional(CHAT_TAG);
  return { ...head, extensions: readExtensions(fields) };
}

/** The holder's key; `issuer` supplies an inherited curve. Throws `malformed`, `invalid-public-key`. */
export function cvKeyOf({ publicKey }: CvRequest, issuer?: CvKey): CvKey {
  return completeCvKey(publicKey, issuer);
}

/** Checks the signature alone: not references, dates, roles or terminal types. */
export function isCvSignedBy({ body, signature }: CvRequest, issuer: CvKey): boolean {
  const algorithm = suiteAlgorithm(issuer.suite);
  const { key } = issuer;
  if (verifySignature(algorithm, key, body, signature)) return true;
  if (algorithm.scheme !== 'rsa-pss' || key.type !== 'rsa') return false;
  // TR-03110-3 makes the salt as long as the hash. OpenPACE signs with the longest one that fits.
  const room = Math.ceil((bitLength(key.modulus) - 1) / 8);
  const saltLength = room - HASHES[algorithm.hash].length - 2;
  return saltLength > 0 && verifySignature({ ...algorithm, saltLength }, key, body, signature);
}

export function cvValidityAt(
  { effective, expires }: CvCertificate,
  at: Date,
): 'valid' | 'expired' | 'not-yet-valid' {
  if (cvDate(at) < effective) return 'not-yet-valid';
  return cvDate(at) > expires ? 'expired' : 'valid';
}
