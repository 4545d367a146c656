import { createDiffieHellman, createECDH, createHash, getDiffieHellman } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { concat, fromBigInt, fromHex, toBigInt, toHex } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { modpGroup, standardizedParameters } from '../../main/crypto/domain-parameters';
import { encodePublicKey } from '../../main/crypto/public-key';
import { CA_SUITES } from '../../main/crypto/suites';
import { ephemeralKey, performChipAuthentication } from '../../main/eac/chip-authentication';
import {
  offersOfVersion1,
  offersOfVersion2,
  withSignedKey,
} from '../../main/eac/chip-authentication-offers';
import { encodeOid } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { caInfo, caKey, caParameters, infos } from './infos';
import { answeringChannel, recordingContext } from './script';

/** A chip's static key whose arithmetic is OpenSSL's. */
function curveKey(id = 13) {
  const domain = standardizedParameters(id);
  const chip = createECDH(domain.name);
  return { chip, spki: encodePublicKey({ type: 'ec', domain, point: chip.generateKeys() }) };
}

function modpKey(domain) {
  const chip = createDiffieHellman(fromBigInt(domain.p), fromBigInt(domain.g));
  return { chip, spki: encodePublicKey({ type: 'dh', domain, value: chip.generateKeys() }) };
}

async function run(offer, answer = () => 0x9000) {
  const channel = answeringChannel(answer);
  const context = recordingContext(systemRandom);
  const ephemeral = ephemeralKey(offer, systemRandom);
  const keys = await performChipAuthentication(channel, offer, ephemeral, context);
  const { sent } = channel;
  return { keys, sent, key: ephemeral.publicKey.encode(), tolerances: context.tolerances };
}

const AES = 'ECDH-AES-CBC-CMAC-128';
const DES = 'ECDH-3DES-CBC-CBC';
const first = (...entries) => offersOfVersion1(infos(...entries))[0];
const headers = (sent) => sent.map((command) => command.slice(0, 8));

describe('Chip Authentication version 1', () => {
  const keys = { ECDH: curveKey(), DH: modpKey(standardizedParameters(0)) };

  it.each(CA_SUITES)('agrees with OpenSSL on the keys of $name', async (suite) => {
    const { chip, spki } = keys[suite.keyAgreement];
    const { keys: session, sent, key } = await run(first(caKey(spki), caInfo(suite.name.slice(6))));

    const { keyLength, name } = suite.cipher;
    const digest = createHash(keyLength > 16 ? 'sha256' : 'sha1');
    const expected = digest.update(chip.computeSecret(key)).update(fromHex('00000002')).digest();
    const ignoringParity = (bytes) => toHex(bytes.map((it) => (name === '3DES' ? it | 1 : it)));
    expect(ignoringParity(session.mac)).toBe(ignoringParity(expected.subarray(0, keyLength)));
    expect(session.ssc).toBe(0n);

    const body = (data) => toHex(concat(fromBigInt(data.length), data));
    expect(sent).toEqual(
      name === '3DES'
        ? [`002241A6${body(encodeTlv(0x91, key))}`]
        : [
            `002241A4${body(encodeTlv(0x80, encodeOid(suite.oid)))}`,
            `00860000${body(encodeTlv(0x7c, encodeTlv(0x80, key)))}00`,
          ],
    );
  });

  it('runs in a PKCS#3 group that states no order', async () => {
    const domain = modpGroup({ p: toBigInt(getDiffieHellman('modp2').getPrime()), g: 2n });
    const { chip, spki } = modpKey(domain);
    const offer = first(caKey(spki), caInfo('DH-AES-CBC-CMAC-128'));
    const { keys, key } = await run(offer);
    expect(keys.enc).toEqual(offer.suite.cipher.deriveKey(chip.computeSecret(key), 1));
  });

  it('assumes 3DES by MSE:Set KAT when DG14 names no suite, and says so', async () => {
    const { sent, tolerances } = await run(first(caKey(keys.ECDH.spki)));
    expect([headers(sent), tolerances]).toEqual([['002241A6'], ['ca-info-missing']]);
  });

  it('pairs each suite with its key by identifier, and names the key', async () => {
    const [weak, strong] = [curveKey(9).spki, curveKey(14).spki];
    const entries = [caInfo(AES, 7), caKey(weak, 3), caInfo(DES, 3), caKey(strong, 7)];
    const offers = offersOfVersion1(infos(...entries));
    expect(offers.map((it) => [it.suite.cipher.name, it.publicKey])).toEqual([
      ['AES-128', strong],
      ['3DES', weak],
    ]);
    expect((await run(offers[0])).sent[0]).toMatch(/840107$/);
    expect((await run(offers[1])).sent[0]).toMatch(/840103$/);
  });

  it('names a lone key only when the chip insists', async () => {
    const offer = first(caKey(keys.ECDH.spki, 5), caInfo(DES, 5));
    const insists = ({ data }) => (toHex(data).endsWith('840105') ? 0x9000 : 0x6a88);
    expect((await run(offer)).sent.map((it) => it.length / 2)).toEqual([5 + 67]);
    expect((await run(offer, insists)).tolerances).toEqual(['ca-key-id']);
  });

  it('falls back from MSE:Set KAT to GENERAL AUTHENTICATE', async () => {
    const offer = first(caKey(keys.ECDH.spki), caInfo(DES));
    const { sent, tolerances } = await run(offer, ({ p2 }) => (p2 === 0xa6 ? 0x6a86 : 0x9000));
    expect(headers(sent)).toEqual(['002241A6', '002241A4', '00860000']);
    expect(tolerances).toEqual(['ca-no-kat']);
  });

  it.each([AES, DES])('gives no keys when the chip refuses %s', (suite) =>
    expect(run(first(caKey(keys.ECDH.spki), caInfo(suite)), () => 0x6a80)).rejects.toMatchObject({
      code: 'chip-refused',
      statusWord: 0x6a80,
    }),
  );

  it.each([1n, 2n])('refuses the static DH key %s, which anyone could answer for', async (y) => {
    const domain = standardizedParameters(0);
    const offer = first(caKey(encodePublicKey({ type: 'dh', domain, value: fromBigInt(y) })));
    await expect(run(offer)).rejects.toMatchObject({ code: 'invalid-public-key' });
  });

  it('passes over a damaged key, and names the fault if no other is left', () => {
    const damaged = keys.ECDH.spki.with(-1, keys.ECDH.spki.at(-1) ^ 1);
    expect(first(caKey(damaged, 1), caKey(keys.ECDH.spki, 2)).keyId).toBe(2);
    expect(() => first(caKey(damaged))).toThrow(/not on the curve/);
    expect(() => first(caKey(keys.DH.spki), caInfo(AES))).toThrow(/not supported/);
    expect(offersOfVersion1(infos())).toEqual([]);
  });
});

describe('Chip Authentication version 2', () => {
  const curve = standardizedParameters(13);
  const { spki } = curveKey();
  const [offer] = offersOfVersion2(infos(caInfo(AES, 1, 2), caParameters(curve, 1)));

  it('uses no unknown parameters from the unsigned EF.CardAccess', () => {
    const altered = caParameters({ ...curve, b: 7n }, 1);
    expect(offersOfVersion2(infos(caInfo(AES, 1, 2), altered))).toEqual([]);
  });

  it('takes the signed key with the announced identifier and group only', () => {
    const others = [caKey(curveKey().spki, 2), caKey(curveKey(9).spki, 1)];
    expect(withSignedKey(offer, infos(...others, caKey(spki, 1))).publicKey).toEqual(spki);
    expect(() => withSignedKey(offer, infos(...others))).toThrow(/lacks the chip key/);
  });

  it.each([
    ['a wrong token', `7C148108${'11'.repeat(8)}8208${'22'.repeat(8)}`, 'chip-not-authenticated'],
    ['no token', `7C0A8108${'11'.repeat(8)}`, 'malformed'],
    ['a bare 9000', '', 'malformed'],
  ])('refuses %s', (_, answer, code) =>
    expect(run({ ...offer, publicKey: spki }, () => fromHex(answer))).rejects.toMatchObject({
      code,
    }),
  );
});
