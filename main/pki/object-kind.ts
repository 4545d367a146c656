import { hasCode } from '../common/errors';
import { DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { readHeader } from '../iso7816/tlv';
import { CV_TAG } from './cv-certificate';
import { CMS_OID } from './signed-data';
import { TIME_TAGS } from './x509';

export type ObjectKind = 'certificate' | 'crl' | 'signed-data' | 'cv-certificate' | 'cv-request';

/** What a DER object is, by its shape. It may still turn out to be malformed further in. */
export function objectKind(bytes: Uint8Array): ObjectKind | undefined {
  try {
    const { tag } = readHeader(bytes);
    if (tag === CV_TAG.authentication) {
      return Fields.of(bytes, '', tag).optional(CV_TAG.certificate) && 'cv-request';
    }
    if (tag !== CV_TAG.certificate) return sequenceKind(Fields.of(bytes, ''));
    const body = Fields.of(bytes, '', tag).enter(CV_TAG.body);
    const dated = body.repeat((it) => it.take().tag).includes(CV_TAG.expires);
    return dated ? 'cv-certificate' : 'cv-request';
  } catch (error) {
    if (hasCode(error, 'malformed')) return undefined;
    throw error;
  }
}

function sequenceKind(fields: Fields): ObjectKind | undefined {
  const tbs = fields.enterOptional();
  if (!tbs) return fields.oid() === CMS_OID.signedData ? 'signed-data' : undefined;
  if (tbs.optional(0xa0)) return 'certificate';
  tbs.optional(DER.INTEGER);
  tbs.take(DER.SEQUENCE);
  tbs.take(DER.SEQUENCE);
  return tbs.optional(...TIME_TAGS) ? 'crl' : tbs.optional(DER.SEQUENCE) && 'certificate';
}
