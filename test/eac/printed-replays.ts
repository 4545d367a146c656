import assert from 'node:assert/strict';
import { concat, fromBigInt, fromHex, toHex } from '../../main/common/bytes';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { encodePublicKey } from '../../main/crypto/public-key';
import { findSuite, PACE_SUITES } from '../../main/crypto/suites';
import { performBac } from '../../main/eac/bac';
import { verifyChipAuthenticationMapping } from '../../main/eac/chip-authentication-mapping';
import { performPace } from '../../main/eac/pace';
import { encodeOid } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { BAC_EXAMPLE, PACE_EXAMPLES } from './printed-examples';
import { keyBytes, scriptedChannel, scriptedRandom } from './script';

export function bacScript(example = BAC_EXAMPLE) {
  const { rndIc, rndIfd, kIfd, eIfd, mIfd, eIc, mIc } = example;
  return {
    exchanges: [
      { command: '0084000008', response: `${rndIc}9000` },
      { command: `0082000028${eIfd}${mIfd}28`, response: `${eIc}${mIc}9000` },
    ],
    random: scriptedRandom(fromHex(rndIfd), fromHex(kIfd)),
  };
}

export function paceScript(example) {
  const { parameterId, password, t } = example;
  const suite = findSuite(PACE_SUITES, example.suite);
  const parameters = standardizedParameters(parameterId);
  const template = (objects) =>
    encodeTlv(0x7c, ...objects.map(([tag, value]) => encodeTlv(tag, fromHex(value))));
  const step = (cla, sent, received) => ({
    command: `${cla}860000${toHex(concat(fromBigInt(template(sent).length), template(sent)))}00`,
    response: `${toHex(template(received))}9000`,
  });
  const reference = password.kind === 'mrz' ? '01' : '02';
  const cam = example.aIc ? [[0x8a, example.aIc]] : [];
  return {
    input: { offer: { suite, parameters, parameterId, ambiguous: false }, password },
    exchanges: [
      { command: `0022C1A40F800A${toHex(encodeOid(suite.oid))}8301${reference}`, response: '9000' },
      step('10', [], [[0x80, example.z]]),
      step('10', [[0x81, t ?? example.pkMapIfd]], [[0x82, example.pkMapIc ?? '']]),
      step('10', [[0x83, example.pkIfd]], [[0x84, example.pkIc]]),
      step('00', [[0x85, example.tIfd]], [[0x86, example.tIc], ...cam]),
    ],
    random: scriptedRandom(
      t ? fromHex(t) : keyBytes(parameters, example.skMapIfd),
      keyBytes(parameters, example.skIfd),
    ),
  };
}

export function staticKeyInfo(point: string, keyId?: number, parameterId = 13) {
  const domain = standardizedParameters(parameterId);
  const publicKey = encodePublicKey({ type: 'ec', domain, point: fromHex(point) });
  return { kind: 'chip-authentication-public-key', publicKey, keyId };
}

async function replayBac() {
  const { exchanges, random } = bacScript();
  const { channel, assertDone } = scriptedChannel(exchanges);
  const keys = await performBac(channel, BAC_EXAMPLE.mrzInformation, { random });
  assertDone();
  assert.deepEqual(
    [toHex(keys.enc), toHex(keys.mac), toHex(fromBigInt(keys.ssc))],
    [BAC_EXAMPLE.ksEnc, BAC_EXAMPLE.ksMac, BAC_EXAMPLE.ssc],
  );
}

async function replayPace(example) {
  const { input, exchanges, random } = paceScript(example);
  const { channel, assertDone } = scriptedChannel(exchanges);
  const { keys, cam } = await performPace(channel, input, { random });
  assertDone();
  assert.deepEqual([toHex(keys.enc), toHex(keys.mac)], [example.ksEnc, example.ksMac]);
  if (!example.staticKey) assert.equal(cam, undefined);
  else assert.ok(verifyChipAuthenticationMapping(cam, [staticKeyInfo(example.staticKey, 13)]));
}

/** By name. Each rejects if one byte differs. They use no test runner, so Electron runs them too. */
export const PRINTED_REPLAYS: Record<string, () => Promise<void>> = {
  'appendix D': replayBac,
  ...Object.fromEntries(
    PACE_EXAMPLES.map((it) => [`appendix ${it.appendix}`, () => replayPace(it)]),
  ),
};
