import { concat, equalBytes, fromBigInt, toBigInt } from '../common/bytes';
import { formatStatusWord, VidimusError } from '../common/errors';
import { deriveSessionKeys, MAC_LENGTH, type SessionKeys } from '../crypto/cipher-suite';
import { basicAccessKeys, basicAccessSeed } from '../crypto/password';
import { INS, MAX_SHORT_LE, SW_OK, type Channel, type Response } from '../iso7816/apdu';
import { CHALLENGE_LENGTH, chipNotAuthenticated, getChallenge } from './commands';
import type { ProtocolContext } from './context';
import { wrongPassword } from './password-errors';

const KEY_PART_LENGTH = 16;
const CRYPTOGRAM_LENGTH = 2 * CHALLENGE_LENGTH + KEY_PART_LENGTH;

/** Refusals of the command itself, as from a chip that has only PACE. */
const NO_BAC = [0x6982, 0x6985, 0x6a81, 0x6d00, 0x6e00];
/** SW1 of a failed authentication, with or without a counter. */
const AUTHENTICATION_FAILED = 0x63;

/**
 * Basic Access Control (Doc 9303-11, 4.3), in the selected eMRTD application. Throws
 * `wrong-password`, `bac-refused`, `chip-not-authenticated`, `chip-refused` or `malformed`.
 */
export async function performBac(
  channel: Channel,
  mrzInformation: string,
  context: ProtocolContext,
): Promise<SessionKeys> {
  const { observe } = context;
  const { cipher, enc, mac } = basicAccessKeys(mrzInformation);
  observe?.('key-seed', basicAccessSeed(mrzInformation));
  observe?.('access-enc-key', enc);
  observe?.('access-mac-key', mac);

  // A refusal uses up the chip's challenge, so each attempt starts from the beginning.
  const attempt = async (le: number) => {
    const chipChallenge = await getChallenge(channel);
    const challenge = context.random(CHALLENGE_LENGTH);
    const keyPart = context.random(KEY_PART_LENGTH);
    observe?.('chip-challenge', chipChallenge);
    observe?.('terminal-challenge', challenge);
    observe?.('terminal-key-part', keyPart);
    const cryptogram = cipher.encrypt(enc, concat(challenge, chipChallenge, keyPart));
    const data = concat(cryptogram, cipher.macUnpadded(mac, cryptogram));
    const command = { cla: 0, ins: INS.EXTERNAL_AUTHENTICATE, p1: 0, p2: 0, data, le };
    return { chipChallenge, challenge, keyPart, response: await channel.send(command) };
  };

  context.step?.('BAC');
  let run = await attempt(CRYPTOGRAM_LENGTH + MAC_LENGTH);
  if (run.response.sw !== SW_OK && run.response.sw >> 8 !== AUTHENTICATION_FAILED) {
    run = await attempt(MAX_SHORT_LE);
    if (run.response.sw === SW_OK) {
      context.tolerate?.({ id: 'bac-le', detail: 'The chip accepts BAC only with Le 00.' });
    }
  }
  const { chipChallenge, challenge, keyPart, response } = run;
  if (response.sw !== SW_OK) throw refusal(response);

  const cryptogram = response.data.subarray(0, CRYPTOGRAM_LENGTH);
  const chipMac = response.data.subarray(CRYPTOGRAM_LENGTH);
  if (!equalBytes(chipMac, cipher.macUnpadded(mac, cryptogram))) throw chipNotAuthenticated('BAC');
  const answer = cipher.decrypt(enc, cryptogram);
  if (!equalBytes(answer.subarray(0, -KEY_PART_LENGTH), concat(chipChallenge, challenge))) {
    throw chipNotAuthenticated('BAC');
  }

  const chipKeyPart = answer.subarray(-KEY_PART_LENGTH);
  const seed = fromBigInt(toBigInt(keyPart) ^ toBigInt(chipKeyPart), KEY_PART_LENGTH);
  const ssc = concat(chipChallenge.subarray(-4), challenge.subarray(-4));
  const keys = { ...deriveSessionKeys(cipher, seed), ssc: toBigInt(ssc) };
  observe?.('chip-key-part', chipKeyPart);
  observe?.('shared-secret', seed);
  observe?.('enc-key', keys.enc);
  observe?.('mac-key', keys.mac);
  observe?.('send-sequence-counter', ssc);
  return keys;
}

function refusal({ sw }: Response): VidimusError {
  if (!NO_BAC.includes(sw)) return wrongPassword('mrz', sw);
  return new VidimusError(
    'bac-refused',
    `The chip refused BAC itself (status ${formatStatusWord(sw)}): it may have only PACE.`,
    'Let the protocol be chosen automatically. If it was, check the MRZ and read again.',
    { statusWord: sw },
  );
}
