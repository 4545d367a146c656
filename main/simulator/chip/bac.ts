import { concat, equalBytes, fromLatin1, toBigInt } from '../../common/bytes';
import { deriveSessionKeys } from '../../crypto/cipher-suite';
import { basicAccessKeys } from '../../crypto/password';
import type { Response } from '../../iso7816/apdu';
import type { Card } from './card';
import { ok, refuse, SW } from './status';

/** The two dates that end the MRZ information, each with its check digit. */
const DATES_LENGTH = 14;

/** Basic Access Control (Doc 9303-11, 4.3). */
export function mutualAuthenticate(card: Card, data: Uint8Array): Response {
  const { profile, session } = card;
  const { mrz } = profile.passwords;
  const { challenge } = session;
  session.challenge = undefined;
  const available = profile.accessControl === 'bac' && card.application === 'emrtd';
  if (!available || !mrz || !challenge) refuse(SW.CONDITIONS_NOT_SATISFIED);
  if (data.length !== 40) refuse(SW.WRONG_LENGTH);

  const { cipher, enc, mac } = basicAccessKeys(mrz);
  const cryptogram = data.subarray(0, 32);
  const plain = cipher.decrypt(enc, cryptogram);
  // One answer for both faults: two would let anyone recognise this chip by a replayed command.
  const authentic = equalBytes(data.subarray(32), cipher.macUnpadded(mac, cryptogram));
  if (!authentic || !equalBytes(plain.subarray(8, 16), challenge)) refuse(SW.VERIFICATION_FAILED);

  const terminalChallenge = plain.subarray(0, 8);
  const keyMaterial = card.random(16);
  const seed = keyMaterial.map((byte, i) => byte ^ (plain[16 + i] ?? 0));
  const ssc = toBigInt(concat(challenge.subarray(4), terminalChallenge.subarray(4)));
  card.startSession(
    { ...deriveSessionKeys(cipher, seed), ssc },
    { password: 'mrz', chipIdentifier: fromLatin1(mrz.slice(0, -DATES_LENGTH)) },
  );
  const answer = cipher.encrypt(enc, concat(challenge, terminalChallenge, keyMaterial));
  return ok(concat(answer, cipher.macUnpadded(mac, answer)));
}
