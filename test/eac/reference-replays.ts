import assert from 'node:assert/strict';
import { fromHex, toHex } from '../../main/common/bytes';
import { parsePublicKey } from '../../main/crypto/public-key';
import {
  performActiveAuthentication,
  verifyActiveAuthentication,
} from '../../main/eac/active-authentication';
import { performBac } from '../../main/eac/bac';
import { verifyChipAuthenticationMapping } from '../../main/eac/chip-authentication-mapping';
import { performPace } from '../../main/eac/pace';
import { paceOffers } from '../../main/eac/pace-offers';
import { decodeCommand, encodeResponse } from '../../main/iso7816/apdu';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { parseSecurityInfos } from '../../main/lds/security-infos';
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

/** By the name of the file of vectors that each takes. Each rejects if one byte differs. */
export const REFERENCE_REPLAYS = {
  'icao-d-bac': replayBac,
  'icao-f-active-authentication': replayActiveAuthentication,
  'icao-g1-pace-ecdh-gm': replayPace,
  'icao-g2-pace-dh-gm': replayPace,
  'icao-h1-pace-ecdh-im': replayPace,
  'icao-h2-pace-dh-im': replayPace,
  'icao-i-pace-ecdh-cam': replayPace,
};
