import { expect, test } from 'vitest';
import { concat, fromHex, toBigInt, toHex } from '../../main/common/bytes';
import { deriveSessionKeys } from '../../main/crypto/cipher-suite';
import { parsePrivateKey } from '../../main/crypto/signing';
import { CA_SUITES, findSuite, PACE_SUITES } from '../../main/crypto/suites';
import { decodeCommand, decodeResponse, encodeCommand } from '../../main/iso7816/apdu';
import { SecureMessaging } from '../../main/iso7816/secure-messaging';
import { readTlv } from '../../main/iso7816/tlv';
import { encodeChat, makeChat } from '../../main/pki/chat';
import { Chip } from '../../main/simulator/chip/chip';
import { challengeSigner } from '../../main/simulator/issuing/active-authentication';
import { editMembers } from '../../main/simulator/issuing/encoding';
import { parametersOf } from '../../main/simulator/issuing/keys';
import { keyBytes, scriptedRandom } from '../eac/script';
import { describeWithReference, referenceJson } from '../support/reference';
import { SELECT_EMRTD } from './hand-terminal';

const vector = (name: string) => referenceJson(`vectors/${name}.json`);

function chipWith(profile, ...randomness: Uint8Array[]) {
  const blank = {
    files: {},
    applications: ['emrtd'],
    passwords: {},
    accessControl: 'bac',
    pace: [],
    mappingKeys: [],
    chipAuthentication: [],
    interceptors: [],
    extendedLength: { command: 4096, response: 4096 },
  };
  return new Chip({ ...blank, ...profile }, scriptedRandom(...randomness));
}

async function replay(chip: Chip, exchanges) {
  for (const { name, command, response, protectedCommand, protectedResponse } of exchanges) {
    const answer = toHex(await chip.transmit(fromHex(protectedCommand ?? command)));
    expect(answer, name).toBe(protectedResponse ?? response);
  }
}

const selectApplication = [{ command: SELECT_EMRTD, response: '9000' }];

function paceOf({ protocolOid, parameterId, password, nonce, mapping, keyAgreement }) {
  const parameters = parametersOf(parameterId);
  const keys = [mapping.chipPrivateKey, keyAgreement.chipPrivateKey].filter(Boolean);
  return {
    parameters,
    profile: {
      pace: [{ suite: findSuite(PACE_SUITES, protocolOid), parameters }],
      passwords: { mrz: password.mrzInformationText, can: password.text, pin: password.text },
    },
    randomness: [fromHex(nonce), ...keys.map((key) => keyBytes(parameters, key))],
  };
}

describeWithReference("the chip's side of the worked examples", () => {
  test('Doc 9303-11 D: BAC and secure messaging', async () => {
    const { keyDerivation, authentication, secureMessaging } = vector('icao-d-bac');
    const chip = chipWith(
      {
        passwords: { mrz: keyDerivation.mrzInformationText },
        files: { 'EF.COM': fromHex(secureMessaging.efCom) },
      },
      fromHex(authentication.chipChallenge),
      fromHex(authentication.chipKeyMaterial),
    );
    await replay(chip, [
      ...selectApplication,
      ...authentication.apdus,
      ...secureMessaging.exchanges,
    ]);
  });

  test('Doc 9303-11 F: Active Authentication', async () => {
    const { command, chipNonceM1, derivedWithTestKey } = vector('icao-f-active-authentication');
    const key = parsePrivateKey(fromHex(derivedWithTestKey.privateKeyPkcs8));
    const profile = { accessControl: 'none', signChallenge: challengeSigner(key, 'sha1') };
    const exchange = { command, response: derivedWithTestKey.response };
    await replay(chipWith(profile, fromHex(chipNonceM1)), [...selectApplication, exchange]);
  });

  test.each([
    'icao-g1-pace-ecdh-gm',
    'icao-g2-pace-dh-gm',
    'icao-h1-pace-ecdh-im',
    'icao-h2-pace-dh-im',
    'icao-i-pace-ecdh-cam',
  ])('%s', async (name) => {
    const example = vector(name);
    const { parameters, profile, randomness } = paceOf(example);
    const exchanges = example.apdus ?? example.derivedApdus;
    // G.2 prints a CVCA reference that its terminal did not ask for.
    if (example.certificationAuthorityReferenceText) {
      exchanges.at(-1).response = `7C0A8608${example.tokens.chipToken}9000`;
    }
    const staticKey = example.chipAuthentication?.derivedChipStaticPrivateKey;
    const mappingKeys = staticKey ? [{ parameters, privateKey: toBigInt(fromHex(staticKey)) }] : [];
    await replay(chipWith({ ...profile, mappingKeys }, ...randomness), exchanges);
  });

  test.each(['bsi-eac2-ecdh', 'bsi-eac2-dh'])('%s: PACE, TA and CA version 2', async (name) => {
    const { pace, terminalAuthentication, secureMessaging, chipAuthentication } = vector(name);
    const { parameters, profile, randomness } = paceOf(pace);
    const [cvca] = terminalAuthentication.certificateChain;
    // The example's CVCA is for inspection systems and its chain is not, which the chip would refuse.
    const trustPoint = editMembers(fromHex(cvca.certificate), [0], (fields) =>
      fields.map((it) =>
        readTlv(it).tag === 0x7f4c ? encodeChat(makeChat('AT', 'cvca', 'all')) : it,
      ),
    );
    const chip = chipWith(
      {
        ...profile,
        terminalAuthentication: {
          version: 2,
          trustPoints: [trustPoint],
          personalized: new Date(cvca.effectiveDate),
        },
        chipAuthentication: [
          {
            parameters,
            privateKey: toBigInt(fromHex(chipAuthentication.chipStaticPrivateKey)),
            keyId: chipAuthentication.keyId,
            suites: [findSuite(CA_SUITES, chipAuthentication.protocolOid)],
            version: 2,
          },
        ],
      },
      ...randomness,
      fromHex(terminalAuthentication.chipChallenge),
      fromHex(chipAuthentication.chipNonce),
    );
    await replay(chip, [...(pace.apdus ?? pace.derivedApdus), ...secureMessaging.exchanges]);

    // Chip Authentication is given in the clear only.
    const keys = deriveSessionKeys(
      profile.pace[0].suite.cipher,
      fromHex(pace.keyAgreement.sharedSecret),
    );
    const ssc = BigInt(secureMessaging.exchanges.length * 2);
    const messaging = new SecureMessaging({ ...keys, ssc });
    for (const { command, response } of chipAuthentication.derivedPlainApdus) {
      const sent = encodeCommand(messaging.protect(decodeCommand(fromHex(command))));
      const { data, sw } = messaging.unprotect(decodeResponse(await chip.transmit(sent)));
      expect(toHex(concat(data, fromHex(sw.toString(16))))).toBe(response);
    }
  });
});
