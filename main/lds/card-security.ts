import { malformed } from '../common/errors';
import { unwrap } from '../iso7816/tlv';
import { CMS_OID, parseSignedData, type SignedData } from '../pki/signed-data';
import { parseSecurityInfos, type SecurityInfo } from './security-infos';

export const CARD_SECURITY_OBJECT = '0.4.0.127.0.7.3.2.1';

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
