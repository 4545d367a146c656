import { malformed } from '../common/errors';
import { DER } from '../iso7816/der';
import { Fields } from '../iso7816/der-fields';
import { unwrap } from '../iso7816/tlv';
import { CMS_OID, parseSignedData, type SignedData } from '../pki/signed-data';
import { parseSecurityInfos, type SecurityInfo } from './security-infos';
import { readHashes, type Sod } from './sod';

export const CARD_SECURITY_OBJECT = '0.4.0.127.0.7.3.2.1';
const EID_SECURITY = '0.4.0.127.0.7.2.2.7';

/** EF.CardSecurity or EF.ChipSecurity (BSI TR-03110-3 appendix A.1.2), parsed but not verified. */
export interface CardSecurity {
  signedData: SignedData;
  infos: SecurityInfo[];
}

/** Throws `malformed` or `over-limit`. */
export function parseCardSecurity(file: Uint8Array): CardSecurity {
  const signedData = parseSignedData(file[0] === 0x77 ? unwrap(file, 0x77, 'The file') : file);
  if (signedData.contentType !== CARD_SECURITY_OBJECT && signedData.contentType !== CMS_OID.data) {
    throw malformed(`The file holds content of type ${signedData.contentType}, not SecurityInfos.`);
  }
  return { signedData, infos: parseSecurityInfos(signedData.content) };
}

/**
 * The hashes that eIDSecurityInfo gives for the eID application, if there is one. Those of DG17 and
 * up are left out, since an authority may rewrite these groups. Throws `malformed`.
 */
export function eidHashes(
  infos: readonly SecurityInfo[],
): Pick<Sod, 'hashAlgorithm' | 'hashes'> | undefined {
  const info = infos.find(({ oid }) => oid === EID_SECURITY);
  if (!info) return undefined;
  const entry = Fields.of(info.raw, 'eIDSecurityInfo');
  entry.oid();
  const object = entry.enter();
  return { hashAlgorithm: object.take(DER.SEQUENCE).raw, hashes: readHashes(object.enter()) };
}
