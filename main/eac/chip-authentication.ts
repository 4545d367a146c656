import { equalBytes, fromBigInt } from '../common/bytes';
import { deriveSessionKeys, type SessionKeys } from '../crypto/cipher-suite';
import { generateKeyPair, groupOf, type KeyPair } from '../crypto/group';
import { authenticationToken } from '../crypto/token';
import { SW_OK, type Channel, type Command, type Response } from '../iso7816/apdu';
import { encodeOid } from '../iso7816/der';
import { encodeTlv, requireTag } from '../iso7816/tlv';
import { staticKey, type CaOffer, type CaOfferWithKey } from './chip-authentication-offers';
import {
  accepted,
  authenticationData,
  chipNotAuthenticated,
  generalAuthenticate,
  manageSecurityEnvironment,
  MSE,
  whileChipIsBusy,
} from './commands';
import type { ProtocolContext } from './context';
import type { Random } from '../common/random';

/**
 * The terminal's key, for one run only. Terminal Authentication signs `publicKey.compress()`:
 * after Chip Authentication in version 1, before it in version 2.
 */
export function ephemeralKey({ parameters }: CaOffer, random: Random): KeyPair {
  return generateKeyPair(groupOf(parameters), random);
}

/**
 * Chip Authentication: version 1 of Doc 9303-11, 6.2, or version 2 of TR-03110-2, 3.4. It gives
 * the keys with which to restart secure messaging. In version 1 the chip has proved nothing until
 * it sends a valid MAC under them. Throws `chip-refused`, `invalid-public-key` or `malformed`, and
 * in version 2 `chip-not-authenticated`.
 */
export async function performChipAuthentication(
  channel: Channel,
  offer: CaOfferWithKey,
  ephemeral: KeyPair,
  context: ProtocolContext,
): Promise<SessionKeys> {
  const { suite } = offer;
  const { observe } = context;
  const chipKey = groupOf(offer.parameters).decode(staticKey(offer.publicKey).value);
  const terminalKey = ephemeral.publicKey.encode();
  observe?.('chip-public-key', chipKey.encode());
  observe?.('ephemeral-private-key', fromBigInt(ephemeral.privateKey));
  observe?.('terminal-public-key', terminalKey);
  if (offer.assumed) {
    const detail = `DG14 names no suite for its Chip Authentication key, so ${suite.cipher.name} was assumed.`;
    context.tolerate?.({ id: 'ca-info-missing', detail });
  }

  context.step?.('Chip Authentication');
  const [response, secret] = await whileChipIsBusy(
    sendKey(channel, offer, terminalKey, context),
    () => chipKey.multiply(ephemeral.privateKey).secret(),
  );
  accepted(response, 'Chip Authentication');
  observe?.('shared-secret', secret);

  const proof = offer.version === 2 ? nonceAndToken(response) : undefined;
  const keys = deriveSessionKeys(suite.cipher, secret, proof?.nonce);
  if (proof) observe?.('chip-nonce', proof.nonce);
  observe?.('enc-key', keys.enc);
  observe?.('mac-key', keys.mac);
  if (proof) observe?.('chip-token', proof.token);
  if (proof && !equalBytes(proof.token, authenticationToken(suite, keys, ephemeral.publicKey))) {
    throw chipNotAuthenticated('Chip Authentication');
  }
  return keys;
}

/** MSE:Set KAT for 3DES in version 1, or else MSE:Set AT and GENERAL AUTHENTICATE. */
async function sendKey(
  channel: Channel,
  offer: CaOffer,
  key: Uint8Array,
  context: ProtocolContext,
): Promise<Response> {
  const select = (template: (typeof MSE)[keyof typeof MSE], first: Uint8Array) =>
    selectKey(channel, offer, context, (keyId) =>
      manageSecurityEnvironment(template, first, keyId),
    );

  const usesKat = offer.version === 1 && offer.suite.cipher.name === '3DES' && !offer.withoutKat;
  const kat = usesKat ? await select(MSE.SET_KAT, encodeTlv(0x91, key)) : undefined;
  if (kat?.sw === SW_OK) return kat;

  const selection = await select(MSE.SET_AT_INTERNAL, encodeTlv(0x80, encodeOid(offer.suite.oid)));
  if (selection.sw !== SW_OK) return kat ?? selection;
  const response = await channel.send(generalAuthenticate(encodeTlv(0x80, key)));
  if ((kat ?? offer.withoutKat) && response.sw === SW_OK) {
    const detail = 'The chip runs Chip Authentication with 3DES only by GENERAL AUTHENTICATE.';
    context.tolerate?.({ id: 'ca-no-kat', detail });
  }
  return response;
}

/** Data object 84 is needed with several keys. With one, some chips need it all the same. */
async function selectKey(
  channel: Channel,
  { keyId, ambiguous }: CaOffer,
  context: ProtocolContext,
  command: (reference?: Uint8Array) => Command,
): Promise<Response> {
  const reference = keyId === undefined ? undefined : encodeTlv(0x84, fromBigInt(keyId));
  const first = await channel.send(command(ambiguous ? reference : undefined));
  if (first.sw === SW_OK || ambiguous || !reference) return first;
  const second = await channel.send(command(reference));
  if (second.sw !== SW_OK) return first;
  const detail = 'The chip needs the identifier of its only Chip Authentication key.';
  context.tolerate?.({ id: 'ca-key-id', detail });
  return second;
}

function nonceAndToken(response: Response): { nonce: Uint8Array; token: Uint8Array } {
  const objects = authenticationData(response, 'Chip Authentication');
  const value = (tag: number) =>
    requireTag(objects, tag, 'The answer to Chip Authentication').value;
  return { nonce: value(0x81), token: value(0x82) };
}
