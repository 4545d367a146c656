import { equalBytes, fromBigInt, toLatin1 } from '../common/bytes';
import { malformed } from '../common/errors';
import { deriveSessionKeys, type SessionKeys } from '../crypto/cipher-suite';
import { groupOf } from '../crypto/group';
import { passwordKey } from '../crypto/password';
import { authenticationToken } from '../crypto/token';
import { SW_OK, type Channel, type Response } from '../iso7816/apdu';
import { encodeTlv, findTag, requireTag } from '../iso7816/tlv';
import { decryptMappingProof, type MappingProof } from './chip-authentication-mapping';
import {
  authenticationData,
  chipNotAuthenticated,
  generalAuthenticate,
  whileChipIsBusy,
} from './commands';
import type { ProtocolContext } from './context';
import { reflectedKey, startGenericMapping, startIntegratedMapping } from './pace-mappings';
import { rehearse } from './pace-rehearsal';
import { requestNonce, setUp, type PaceInput } from './pace-setup';
import { wrongPassword } from './password-errors';

export type { PaceInput };

export interface PaceResult {
  keys: SessionKeys;
  /** ID_PICC of Terminal Authentication: the chip's ephemeral key, compressed. */
  chipIdentifier: Uint8Array;
  /** The terminal's ephemeral key, compressed, which Terminal Authentication signs after CAM. */
  compressedKey: Uint8Array;
  /** The CVCA keys that the chip trusts, the most recent first. */
  authorityReferences: string[];
  /** Present after the Chip Authentication Mapping. It proves nothing until it is verified. */
  cam?: MappingProof;
}

/**
 * PACE (Doc 9303-11, 4.4). It never tries a PIN or PUK twice. Throws `wrong-password`,
 * `pin-suspended`, `pin-blocked`, `pin-deactivated`, `chip-not-authenticated`,
 * `invalid-public-key`, `chip-refused` or `malformed`.
 */
export async function performPace(
  channel: Channel,
  input: PaceInput,
  context: ProtocolContext,
  mayRepeat = input.password.kind === 'mrz' || input.password.kind === 'can',
): Promise<PaceResult> {
  const { suite, parameters, parameterId } = input.offer;
  const { cipher } = suite;
  const { observe } = context;
  const send = (step: number, tag: number, value: Uint8Array, answerLength = 0) => {
    context.step?.(`PACE step ${step}`);
    const options = { chained: step < 4, answerLength };
    return channel.send(generalAuthenticate(encodeTlv(tag, value), options));
  };

  const [selection, { group, key }] = await whileChipIsBusy(setUp(channel, input, context), () => ({
    group: groupOf(parameters),
    key: passwordKey(input.password, cipher),
  }));
  observe?.('password-key', key);

  // 1. Encrypted nonce
  const integrated = suite.mapping === 'IM';
  const [first, mapping] = await whileChipIsBusy(
    requestNonce(channel, input, selection, context),
    () =>
      integrated
        ? startIntegratedMapping(group, cipher, context)
        : startGenericMapping(group, context),
  );
  const encryptedNonce = valueIn(first, 1, 0x80);
  if (encryptedNonce.length === 0) throw malformed('The nonce of PACE is empty.');
  const nonce = cipher.decrypt(key, encryptedNonce);
  observe?.('encrypted-nonce', encryptedNonce);
  observe?.('nonce', nonce);

  // 2. Map nonce
  const keyLength = group.generator.encode().length;
  const mapped = send(2, 0x81, mapping.mappingData, integrated ? 0 : keyLength);
  const [[second, ephemeral]] = await Promise.all([
    whileChipIsBusy(mapped, () => mapping.withNonce(nonce)),
    rehearse(suite, group, mapped),
  ]);
  const chipMappingData = valueIn(second, 2, 0x82, { optional: integrated });
  const terminalKey = ephemeral.publicKey(chipMappingData);
  observe?.('ephemeral-private-key', fromBigInt(ephemeral.privateKey));
  observe?.('terminal-public-key', terminalKey.encode());

  // 3. Perform key agreement
  const received = valueIn(await send(3, 0x83, terminalKey.encode(), keyLength), 3, 0x84);
  observe?.('chip-public-key', received);
  const chipKey = group.decode(received);
  if (chipKey.equals(terminalKey)) throw reflectedKey();
  const secret = chipKey.multiply(ephemeral.privateKey).secret();
  const keys = deriveSessionKeys(cipher, secret);
  observe?.('shared-secret', secret);
  observe?.('enc-key', keys.enc);
  observe?.('mac-key', keys.mac);
  if (received[0] === 0) {
    context.tolerate?.({ id: 'leading-zero', detail: 'The chip pads its DH key with zeros.' });
  }

  // 4. Mutual authentication. The token covers the chip's key as the chip encoded it.
  const token = authenticationToken(suite, keys, { encode: () => received });
  observe?.('terminal-token', token);
  const [fourth, expectedToken] = await whileChipIsBusy(send(4, 0x85, token), () =>
    authenticationToken(suite, keys, terminalKey),
  );
  // Chips disagree on whether a leading zero counts, so a run that had one says nothing of the key.
  const hasLeadingZero = [secret, received, terminalKey.encode()].some(
    (value) => value[0] === 0 || value.length < secret.length,
  );
  const failWith = async (error: Error) => {
    if (!mayRepeat || !hasLeadingZero) throw error;
    const repeated = await performPace(channel, input, context, false);
    const detail = 'The chip failed a run of PACE in which a value began with a zero byte.';
    context.tolerate?.({ id: 'leading-zero', detail });
    return repeated;
  };
  if (fourth.sw !== SW_OK) return failWith(wrongPassword(input.password.kind, fourth.sw));
  const answer = authenticationData(fourth, 'step 4 of PACE');
  const chipToken = requireTag(answer, 0x86, 'The answer to step 4 of PACE').value;
  observe?.('chip-token', chipToken);
  if (!equalBytes(chipToken, expectedToken)) {
    return failWith(chipNotAuthenticated('PACE'));
  }

  const result = {
    keys,
    chipIdentifier: chipKey.compress(),
    compressedKey: terminalKey.compress(),
    authorityReferences: [0x87, 0x88]
      .flatMap((tag) => findTag(answer, tag) ?? [])
      .map((reference) => toLatin1(reference.value)),
  };
  if (suite.mapping !== 'CAM') return result;
  const data = decryptMappingProof(keys, findTag(answer, 0x8a)?.value);
  if (data) observe?.('chip-authentication-data', data);
  const cam = {
    parameterId: parameterId ?? parameters.id,
    mappingPublicKey: chipMappingData,
    ...(data && { chipAuthenticationData: data }),
  };
  return { ...result, cam };
}

function valueIn(response: Response, step: number, tag: number, { optional = false } = {}) {
  const objects = authenticationData(response, `step ${step} of PACE`);
  if (optional && !findTag(objects, tag)) return new Uint8Array();
  return requireTag(objects, tag, `The answer to step ${step} of PACE`).value;
}
