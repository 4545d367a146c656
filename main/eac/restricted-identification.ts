import { fromBigInt } from '../common/bytes';
import { VidimusError } from '../common/errors';
import { findSuite, RI_SUITES } from '../crypto/suites';
import type { Channel } from '../iso7816/apdu';
import { decodeOid, DER, encodeOid } from '../iso7816/der';
import { encodeTlv, readTlvs, requireTag, unwrap } from '../iso7816/tlv';
import { infosOfKind, type SecurityInfo } from '../lds/security-infos';
import {
  accepted,
  authenticationData,
  generalAuthenticate,
  manageSecurityEnvironment,
  MSE,
} from './commands';

const WHAT = 'Restricted Identification';

/**
 * The holder's pseudonym in one sector (TR-03110-2, 3.5), after Chip Authentication version 2.
 * `sectorKey` is the public key data object 7F49 whose hash is in the terminal's certificate.
 * Throws `not-offered`, `chip-refused` or `malformed`.
 */
export async function performRestrictedIdentification(
  channel: Channel,
  signedInfos: readonly SecurityInfo[],
  sectorKey: Uint8Array,
): Promise<Uint8Array> {
  const content = unwrap(sectorKey, 0x7f49, 'The sector key');
  const oid = decodeOid(requireTag(readTlvs(content), DER.OID, 'The sector key').value);
  const offers = infosOfKind(signedInfos, 'restricted-identification').filter(
    (info) => info.oid === oid,
  );
  // The key for authorized terminals gives the pseudonym; the other serves revocation lists.
  const offer = offers.find((info) => info.authorizedOnly) ?? offers[0];
  if (!offer) {
    throw new VidimusError(
      'not-offered',
      `The card does not offer ${WHAT} as ${findSuite(RI_SUITES, oid)?.name ?? oid}.`,
      'Ask your Document Verifier for a sector key that suits these cards.',
    );
  }

  const selection = manageSecurityEnvironment(
    MSE.SET_AT_INTERNAL,
    encodeTlv(0x80, encodeOid(oid)),
    encodeTlv(0x84, fromBigInt(offer.keyId)),
  );
  accepted(await channel.send(selection), WHAT);
  const response = await channel.send(generalAuthenticate(encodeTlv(0xa0, content)));
  return requireTag(authenticationData(response, WHAT), 0x81, `The answer to ${WHAT}`).value;
}
