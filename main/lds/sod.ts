import { equalBytes, toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import { decodeSmallInteger, DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { unwrap } from '../iso7816/tlv';
import { CMS_OID, parseSignedData, type SignedData } from '../pki/signed-data';

export const LDS_SECURITY_OBJECT = '2.23.136.1.1.1';

/** Belgium and France, the Netherlands, and China have labelled it otherwise. */
const CONTENT_TYPES = [LDS_SECURITY_OBJECT, '1.3.27.1.1.1', '1.2.528.1.1006.1.20.1', CMS_OID.data];

/** The Document Security Object (Doc 9303-10 section 4.6.2), parsed but not verified. */
export interface Sod {
  signedData: SignedData;
  version: number;
  /** A whole AlgorithmIdentifier. */
  hashAlgorithm: Uint8Array;
  /** By data group number, in the order listed. */
  hashes: Map<number, Uint8Array>;
  ldsVersion?: string;
  unicodeVersion?: string;
}

/** Takes it with or without its wrapper. Throws `malformed` or `over-limit`. */
export function parseSod(file: Uint8Array): Sod {
  const signedData = parseSignedData(file[0] === 0x77 ? unwrap(file, 0x77, 'EF.SOD') : file);
  if (!CONTENT_TYPES.includes(signedData.contentType)) {
    throw malformed(
      `EF.SOD holds content of type ${signedData.contentType}, not a list of hashes.`,
    );
  }
  const fields = new Fields(signedData.content, 'The LDS security object').enter();
  const version = decodeSmallInteger(fields.take(DER.INTEGER).value);
  const hashAlgorithm = fields.take(DER.SEQUENCE).raw;
  const hashes = readHashes(fields.enter());
  const [ldsVersion, unicodeVersion] =
    fields.enterOptional(DER.SEQUENCE)?.repeat((info) => toLatin1(info.take().value)) ?? [];
  return { signedData, version, hashAlgorithm, hashes, ldsVersion, unicodeVersion };
}

/** A SEQUENCE OF DataGroupHash. Throws `malformed`. */
export function readHashes(list: Fields): Sod['hashes'] {
  const hashes: Sod['hashes'] = new Map();
  while (!list.done) {
    const entry = list.enter();
    const number = decodeSmallInteger(entry.take(DER.INTEGER).value);
    const { value } = entry.take(DER.OCTET_STRING);
    if (!equalBytes(hashes.get(number) ?? value, value)) {
      throw malformed(`The security object lists two hashes for DG${number}.`);
    }
    // An empty or zero hash holds the place of a group that the document does not have.
    if (number >= 1 && number <= 16 && value.some(Boolean)) hashes.set(number, value);
  }
  return hashes;
}
