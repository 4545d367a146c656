import { fromLatin1 } from '../common/bytes';
import { sign, type PrivateKey } from '../crypto/signing';
import type { TaSuite } from '../crypto/suites';
import { derOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import { chatRole, encodeChat, type Chat } from './chat';
import { CV_TAG, type CvExtension } from './cv-certificate';
import { encodeCvKey, suiteAlgorithm, type CvKey } from './cv-key';

export interface CvRequestFields {
  car?: string | undefined;
  chr: string;
  publicKey: CvKey;
  extensions?: CvExtension[];
}

export interface CvCertificateFields extends CvRequestFields {
  car: string;
  chat: Chat;
  /** ISO dates. */
  effective: string;
  expires: string;
}

export interface CvSigner {
  suite: TaSuite;
  privateKey: PrivateKey;
}

function encodeBody(fields: CvRequestFields, withParameters: boolean, ...grant: Uint8Array[]) {
  const templates = (fields.extensions ?? []).map(({ oid, objects }) =>
    encodeTlv(CV_TAG.extension, derOid(oid), ...objects.map((it) => encodeTlv(it.tag, it.value))),
  );
  return encodeTlv(
    CV_TAG.body,
    encodeTlv(CV_TAG.profile, Uint8Array.of(0)),
    ...(fields.car ? [encodeTlv(CV_TAG.car, fromLatin1(fields.car))] : []),
    encodeCvKey(fields.publicKey, withParameters),
    encodeTlv(CV_TAG.chr, fromLatin1(fields.chr)),
    ...grant,
    ...(templates.length > 0 ? [encodeTlv(CV_TAG.extensions, ...templates)] : []),
  );
}

function signatureOver(data: Uint8Array, { suite, privateKey }: CvSigner): Uint8Array {
  return encodeTlv(CV_TAG.signature, sign(suiteAlgorithm(suite), privateKey, data));
}

function encodeDate(tag: number, date: string): Uint8Array {
  return encodeTlv(tag, Uint8Array.from(date.replaceAll('-', '').slice(2, 8), Number));
}

/** Only a CVCA's certificate states the curve (TR-03110-3, D.3.3). */
export function issueCvCertificate(fields: CvCertificateFields, issuer: CvSigner): Uint8Array {
  const body = encodeBody(
    fields,
    chatRole(fields.chat) === 'cvca',
    encodeChat(fields.chat),
    encodeDate(CV_TAG.effective, fields.effective),
    encodeDate(CV_TAG.expires, fields.expires),
  );
  return encodeTlv(CV_TAG.certificate, body, signatureOver(body, issuer));
}

/** The inner request, signed by the new key itself (TR-03110-3, C.2). */
export function createCvRequest(fields: CvRequestFields, privateKey: PrivateKey): Uint8Array {
  const body = encodeBody(fields, true);
  const signature = signatureOver(body, { suite: fields.publicKey.suite, privateKey });
  return encodeTlv(CV_TAG.certificate, body, signature);
}
