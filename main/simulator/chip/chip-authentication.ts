import { equalBytes } from '../../common/bytes';
import { deriveSessionKeys } from '../../crypto/cipher-suite';
import { groupOf } from '../../crypto/group';
import type { CaSuite } from '../../crypto/suites';
import { authenticationToken } from '../../crypto/token';
import type { Response } from '../../iso7816/apdu';
import { encodeTlv, type Tlv } from '../../iso7816/tlv';
import type { Card } from './card';
import {
  authenticationAnswer,
  authenticationData,
  chooseByReference,
  mechanismOf,
  valueOf,
} from './data-objects';
import { isOpen } from './file-system';
import type { ChipAuthenticationKey } from './profile';
import { permits } from './rights';
import { ok, refuse, SW } from './status';

const NONCE_BYTES = 8;

type Choice = ChipAuthenticationKey & { suite: CaSuite };

/** MSE:Set KAT, which is version 1 with 3DES in one command (Doc 9303-11, 6.2.4.1). */
export function setKeyAgreement(card: Card, objects: Tlv[]): Response {
  const choice = choose(card, objects, ({ cipher }) => cipher.name === '3DES');
  if (choice.version !== 1) refuse(SW.WRONG_DATA);
  version1(card, choice, valueOf(objects, 0x91));
  return ok();
}

/** MSE:Set AT, which GENERAL AUTHENTICATE follows (6.2.4.2; TR-03110-3, B.2). */
export function setChipAuthentication(card: Card, objects: Tlv[]): Response {
  const wanted = mechanismOf(objects);
  const choice = choose(card, objects, ({ oid }) => oid === wanted);
  card.session.protocol = (command) => {
    const publicKey = valueOf(authenticationData(command), 0x80);
    if (choice.version === 2) return version2(card, choice, publicKey);
    version1(card, choice, publicKey);
    return authenticationAnswer();
  };
  return ok();
}

function choose(card: Card, objects: Tlv[], suits: (suite: CaSuite) => boolean): Choice {
  if (!isOpen(card)) refuse(SW.SECURITY_NOT_SATISFIED);
  const candidates = card.profile.chipAuthentication.flatMap((key) =>
    key.suites.filter(suits).map((suite) => ({ ...key, suite })),
  );
  return chooseByReference(objects, candidates, ({ keyId }) => keyId);
}

/** Rights that were granted under the old keys do not pass to the new ones. */
function version1(card: Card, { parameters, privateKey, suite }: Choice, publicKey: Uint8Array) {
  const terminalKey = groupOf(parameters).decode(publicKey);
  const { password, chipIdentifier, confinement } = card.session;
  card.startSession(deriveSessionKeys(suite.cipher, terminalKey.multiply(privateKey).secret()), {
    ...(password && { password }),
    ...(chipIdentifier && { chipIdentifier }),
    confinement,
    terminalKey: terminalKey.compress(),
  });
}

/** TR-03110-2, 3.4: only with the key that the terminal signed in Terminal Authentication. */
function version2(card: Card, choice: Choice, publicKey: Uint8Array): Response {
  const { session } = card;
  const { parameters, privateKey, suite, privileged } = choice;
  const { terminal, terminalKey: announced } = session;
  if (!terminal || !announced || session.granted) refuse(SW.SECURITY_NOT_SATISFIED);
  if (privileged && !permits(terminal.rights, 'AT', 'privileged-terminal')) {
    refuse(SW.SECURITY_NOT_SATISFIED);
  }
  const terminalKey = groupOf(parameters).decode(publicKey);
  if (!equalBytes(terminalKey.compress(), announced)) refuse(SW.VERIFICATION_FAILED);

  const nonce = card.random(NONCE_BYTES);
  const keys = deriveSessionKeys(suite.cipher, terminalKey.multiply(privateKey).secret(), nonce);
  card.startSession(keys, { ...session, granted: terminal.rights });
  const token = authenticationToken(suite, keys, terminalKey);
  return authenticationAnswer(encodeTlv(0x81, nonce), encodeTlv(0x82, token));
}
