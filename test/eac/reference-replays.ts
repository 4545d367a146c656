import assert from 'node:assert/strict';
import { fromHex, toHex } from '../../main/common/bytes';
import { parsePublicKey } from '../../main/crypto/public-key';
import {
  performActiveAuthentication,
  verifyActiveAuthentication,
} from '../../main/eac/active-authentication';
import { performBac } from '../../main/eac/bac';
import { ephemeralKey, performChipAuthentication } from '../../main/eac/chip-authentication';
import { verifyChipAuthenticationMapping } from '../../main/eac/chip-authentication-mapping';
import { offersOfVersion2, withSignedKey } from '../../main/eac/chip-authentication-offers';
import { performPace } from '../../main/eac/pace';
import { paceOffers } from '../../main/eac/pace-offers';
import { performTerminalAuthentication } from '../../main/eac/terminal-authentication';
import { decodeCommand, encodeResponse } from '../../main/iso7816/apdu';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { parseCardSecurity } from '../../main/lds/card-security';
import { parseSecurityInfos } from '../../main/lds/security-infos';
import { chatRights, encodeChat } from '../../main/pki/chat';
import { credentialFrom, isSignatureOf } from '../../main/trust/credentials/credential';
import { chatToRequest, selectCredential } from '../../main/trust/credentials/selection';
import { keyBytes, recordingContext, scriptedChannel, scriptedRandom } from './script';

const infosOf = (hex: string) => parseSecurityInfos(encodeTlv(0x31, fromHex(hex)));

const onTheWire = (exchanges) =>
  exchanges.map((it) => ({ command: it.protectedCommand, response: it.protectedResponse }));

async function replayBac({ keyDerivation, authentication, secureMessaging }) {
  const { exchanges } = secureMessaging;
  const { channel, assertDone } = scriptedChannel([
    ...authentication.apdus,
    ...onTheWire(exchanges),
  ]);
  const { terminalChallenge, terminalKeyMaterial } = authentication;
  const context = recordingContext(
    scriptedRandom(fromHex(terminalChallenge), fromHex(terminalKeyMaterial)),
  );
  channel.secure(await performBac(channel, keyDerivation.mrzInformationText, context));
  for (const { plainCommand, plainResponse } of exchanges) {
    const response = await channel.send(decodeCommand(fromHex(plainCommand)));
    assert.equal(toHex(encodeResponse(response)), plainResponse);
  }
  assertDone();
  assert.deepEqual(context.values, {
    'key-seed': keyDerivation.keySeed,
    'access-enc-key': keyDerivation.kEnc,
    'access-mac-key': keyDerivation.kMac,
    'chip-challenge': authentication.chipChallenge,
    'terminal-challenge': terminalChallenge,
    'terminal-key-part': terminalKeyMaterial,
    'chip-key-part': authentication.chipKeyMaterial,
    'shared-secret': authentication.sessionKeySeed,
    'enc-key': authentication.sessionKeyEnc,
    'mac-key': authentication.sessionKeyMac,
    'send-sequence-counter': authentication.initialSsc,
  });
}

async function replayActiveAuthentication({ challenge, command, derivedWithTestKey }) {
  const { dg15, response } = derivedWithTestKey;
  const key = parsePublicKey(readTlv(fromHex(dg15)).value);
  const { channel, assertDone } = scriptedChannel([{ command, response }]);
  const random = scriptedRandom(fromHex(challenge));
  const proof = await performActiveAuthentication(channel, key, { random });
  assertDone();
  assert.deepEqual(verifyActiveAuthentication(key, proof), { valid: true, tolerances: [] });
}

/** Runs PACE with the example's keys, and compares every intermediate value. */
async function runPace(channel, example, input) {
  const { mapping, keyAgreement, tokens } = example;
  const { parameters } = input.offer;
  const context = recordingContext(
    scriptedRandom(
      mapping.terminalNonce
        ? fromHex(mapping.terminalNonce)
        : keyBytes(parameters, mapping.terminalPrivateKey),
      keyBytes(parameters, keyAgreement.terminalPrivateKey),
    ),
  );
  const result = await performPace(channel, input, context);
  const expected = {
    'password-key': example.passwordKey,
    nonce: example.nonce,
    'terminal-mapping-key': mapping.terminalPublicKey,
    'mapping-secret': mapping.sharedElementH,
    'mapped-generator': mapping.mappedGenerator,
    'terminal-public-key': keyAgreement.terminalPublicKey,
    'shared-secret': keyAgreement.sharedSecret,
    'enc-key': keyAgreement.sessionKeyEnc,
    'mac-key': keyAgreement.sessionKeyMac,
    'terminal-token': tokens.terminalToken,
    'chip-token': tokens.chipToken,
  };
  for (const [name, value] of Object.entries(expected)) {
    assert.equal(context.values[name], value, name);
  }
  assert.deepEqual(context.tolerances, []);
  return result;
}

async function replayPace(example) {
  const { channel, assertDone } = scriptedChannel(example.apdus ?? example.derivedApdus);
  const { text, mrzInformationText } = example.password;
  const password = text ? { kind: 'can', text } : { kind: 'mrz', text: mrzInformationText };
  const [offer] = paceOffers(infosOf(example.paceInfo));
  const { cam, authorityReferences } = await runPace(channel, example, { offer, password });
  assertDone();
  assert.equal(authorityReferences[0], example.certificationAuthorityReferenceText);
  if (!example.chipAuthentication) return;
  const { chipAuthenticationData, chipAuthenticationPublicKeyInfo } = example.chipAuthentication;
  assert.equal(toHex(cam.chipAuthenticationData), chipAuthenticationData);
  assert.ok(verifyChipAuthenticationMapping(cam, infosOf(chipAuthenticationPublicKeyInfo)));
}

/** BSI's example of EAC version 2: PACE, Terminal Authentication, Chip Authentication. */
async function replayEac2(example) {
  const { files, pace, terminalAuthentication: ta, chipAuthentication: ca } = example;
  const cardAccess = parseSecurityInfos(fromHex(files.efCardAccess));
  const credential = credentialFrom({
    certificates: ta.certificateChain.map((it) => fromHex(it.certificate)),
    privateKey: fromHex(ta.terminalPrivateKeyPkcs8),
  });
  const { channel, assertDone } = scriptedChannel([
    ...(pace.apdus ?? pace.derivedApdus),
    ...onTheWire(example.secureMessaging.exchanges),
  ]);

  const opened = await runPace(channel, pace, {
    offer: paceOffers(cardAccess)[0],
    password: { kind: 'pin', text: pace.password.text },
    chat: encodeChat(chatToRequest([credential])),
  });
  channel.secure(opened.keys);

  const { chain, rights } = selectCredential([credential], {
    type: 'AT',
    references: opened.authorityReferences,
    pool: [],
    now: new Date(credential.certificate.effective),
  });
  // The example's CVCA is one for inspection systems, so by the rules its chain grants nothing.
  assert.deepEqual(chatRights(rights), []);

  // The example signs with a random nonce where the key is on a curve, so its signature is sent.
  const unlock = async () => async (data) => {
    const own = await (await credential.unlock())(data);
    assert.equal(toHex(data), ta.signedMessage);
    assert.ok(isSignatureOf(credential.certificate, data, own));
    assert.ok(isSignatureOf(credential.certificate, data, fromHex(ta.signature)));
    return ta.protocolName.includes('ECDSA') ? fromHex(ta.signature) : own;
  };
  const [offer] = offersOfVersion2(cardAccess);
  const random = scriptedRandom(keyBytes(offer.parameters, ca.terminalEphemeralPrivateKey));
  const ephemeral = ephemeralKey(offer, random);
  const input = {
    version: 2,
    credential: { ...credential, unlock },
    chain,
    chipIdentifier: opened.chipIdentifier,
    compressedKey: ephemeral.publicKey.compress(),
  };
  await performTerminalAuthentication(channel, input, { random });
  assertDone();

  // The example gives the last commands only as they are inside secure messaging.
  const plain = scriptedChannel(ca.derivedPlainApdus);
  const signed = withSignedKey(offer, parseCardSecurity(fromHex(files.efCardSecurity)).infos);
  const context = recordingContext(random);
  const keys = await performChipAuthentication(plain.channel, signed, ephemeral, context);
  plain.assertDone();
  assert.deepEqual(
    [context.values['shared-secret'], toHex(keys.enc), toHex(keys.mac)],
    [ca.sharedSecret, ca.sessionKeyEnc, ca.sessionKeyMac],
  );
}

/** By the name of the file of vectors that each takes. Each rejects if one byte differs. */
export const REFERENCE_REPLAYS = {
  'icao-d-bac': replayBac,
  'icao-f-active-authentication': replayActiveAuthentication,
  'icao-g1-pace-ecdh-gm': replayPace,
  'icao-g2-pace-dh-gm': replayPace,
  'icao-h1-pace-ecdh-im': replayPace,
  'icao-h2-pace-dh-im': replayPace,
  'icao-i-pace-ecdh-cam': replayPace,
  'bsi-eac2-ecdh': replayEac2,
  'bsi-eac2-dh': replayEac2,
};
