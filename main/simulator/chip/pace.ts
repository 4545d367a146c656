import { invert } from '@noble/curves/abstract/modular.js';
import { equalBytes, fromBigInt, fromLatin1 } from '../../common/bytes';
import { deriveSessionKeys, pad, type SessionKeys } from '../../crypto/cipher-suite';
import { generateKeyPair, groupOf, type Element, type KeyPair } from '../../crypto/group';
import { genericMapping, integratedMapping, nonceLength } from '../../crypto/mapping';
import {
  PASSWORD_REFERENCE,
  passwordKey,
  type Password,
  type PasswordKind,
} from '../../crypto/password';
import type { PaceCombination } from '../../crypto/suites';
import { authenticationToken } from '../../crypto/token';
import { CLA_CHAINING, type Command, type Response } from '../../iso7816/apdu';
import { encodeTlv, findTag, type Tlv } from '../../iso7816/tlv';
import { parseChat, type Chat } from '../../pki/chat';
import type { Card } from './card';
import {
  authenticationAnswer,
  authenticationData,
  chooseByReference,
  mechanismOf,
  valueOf,
} from './data-objects';
import { NO_DATA, ok, refuse, status, SW } from './status';

const KINDS = Object.keys(PASSWORD_REFERENCE) as PasswordKind[];

/** The passwords that each type of terminal may use (TR-03110-4, 2). */
const PERMITTED: Record<Chat['type'], PasswordKind[]> = {
  IS: ['mrz', 'can'],
  AT: ['can', 'pin'],
  ST: ['can', 'pin', 'puk'],
};

interface Run extends PaceCombination {
  password: Password;
  confinement: Chat | undefined;
}

/** MSE:Set AT for PACE (Doc 9303-11, 4.4.4.1; TR-03110-3, B.14.1). */
export function setPace(card: Card, objects: Tlv[]): Response {
  const oid = mechanismOf(objects);
  const offers = card.profile.pace.filter(({ suite }) => suite.oid === oid);
  const combination = chooseByReference(objects, offers, ({ parameters }) => parameters.id);

  const reference = valueOf(objects, 0x83);
  const kind = KINDS.find((it) => equalBytes(reference, Uint8Array.of(PASSWORD_REFERENCE[it])));
  const text = kind === 'pin' ? card.pin.value : kind && card.profile.passwords[kind];
  if (!kind || text === undefined) refuse(SW.REFERENCE_NOT_FOUND);

  const chat = findTag(objects, 0x7f4c);
  const confinement = chat && parseChat(chat.raw);
  if (confinement && !PERMITTED[confinement.type].includes(kind)) refuse(SW.WRONG_DATA);

  const steps = pace(card, { ...combination, password: { kind, text }, confinement });
  steps.next();
  const step = (command: Command): Response => {
    const { value, done } = steps.next(command);
    if (!done) card.session.protocol = step;
    return value;
  };
  card.session.protocol = step;
  return kind === 'pin' ? status(card.pin.statusWord()) : ok();
}

/** The data of a step. All but the last are marked as part of a chain. */
function received(command: Command, last = false): Tlv[] {
  const chained = (command.cla & CLA_CHAINING) !== 0;
  if (chained === last) refuse(last ? SW.LAST_OF_CHAIN_EXPECTED : SW.CONDITIONS_NOT_SATISFIED);
  return authenticationData(command);
}

/** Doc 9303-11, 4.4.1. Each `yield` sends an answer and waits for the next command. */
function* pace(card: Card, run: Run): Generator<Response, Response, Command> {
  const { suite, parameters, password, confinement } = run;
  const { cipher } = suite;
  const group = groupOf(parameters);
  const keyPair = (base: Element, peer: Element): KeyPair =>
    (card.profile.ephemeralKey ?? generateKeyPair)(group, card.random, base, peer);

  // 1. The encrypted nonce.
  if (received(yield ok()).length > 0) refuse(SW.WRONG_DATA);
  if (password.kind === 'pin') card.pin.requireUsable(card.session.password === 'can');
  const nonce = card.random(nonceLength(cipher));
  const encrypted = cipher.encrypt(passwordKey(password, cipher), nonce);

  // 2. The mapping.
  const mappingData = valueOf(
    received(yield authenticationAnswer(encodeTlv(0x80, encrypted))),
    0x81,
  );
  let mappingKey: KeyPair | undefined;
  let generator: Element;
  if (suite.mapping === 'IM') {
    generator = integratedMapping(group, cipher, nonce, mappingData);
  } else {
    const peer = group.decode(mappingData);
    mappingKey = keyPair(group.generator, peer);
    generator = genericMapping(group, nonce, peer.multiply(mappingKey.privateKey));
  }
  const mapped = authenticationAnswer(encodeTlv(0x82, mappingKey?.publicKey.encode() ?? NO_DATA));

  // 3. The key agreement.
  const terminalKey = group.decode(valueOf(received(yield mapped), 0x83));
  const { privateKey, publicKey } = keyPair(generator, terminalKey);
  if (publicKey.equals(terminalKey)) refuse(SW.WRONG_DATA);
  const keys = deriveSessionKeys(cipher, terminalKey.multiply(privateKey).secret());
  const agreed = authenticationAnswer(encodeTlv(0x84, publicKey.encode()));

  // 4. The tokens.
  const token = valueOf(received(yield agreed, true), 0x85);
  const verified = equalBytes(token, authenticationToken(suite, keys, publicKey));
  if (password.kind === 'pin') card.pin.recordAttempt(verified);
  if (!verified) refuse(password.kind === 'pin' ? card.pin.statusWord() : SW.VERIFICATION_FAILED);

  const cam = suite.mapping === 'CAM' ? mappingKey : undefined;
  const references = (confinement && card.trustPoints?.references(confinement.type)) ?? [];
  card.startSession(keys, {
    password: password.kind,
    chipIdentifier: publicKey.compress(),
    confinement,
    ...(cam && { terminalKey: terminalKey.compress() }),
  });
  return authenticationAnswer(
    encodeTlv(0x86, authenticationToken(suite, keys, terminalKey)),
    ...references.map((name, i) => encodeTlv(0x87 + i, fromLatin1(name))),
    cam ? chipAuthenticationData(card, run, cam, keys) : NO_DATA,
  );
}

/** 4.4.3.5: the mapping key over the static key, encrypted with the IV of a counter of -1. */
function chipAuthenticationData(card: Card, run: Run, mappingKey: KeyPair, keys: SessionKeys) {
  const key = card.profile.mappingKeys.find(({ parameters }) => parameters === run.parameters);
  if (!key) return NO_DATA;
  const { cipher, enc } = keys;
  const { order } = groupOf(run.parameters);
  const quotient = (invert(key.privateKey, order) * mappingKey.privateKey) % order;
  const padded = pad(fromBigInt(quotient, fromBigInt(order).length), cipher.blockSize);
  return encodeTlv(0x8a, cipher.encrypt(enc, padded, cipher.iv(enc, -1n)));
}
